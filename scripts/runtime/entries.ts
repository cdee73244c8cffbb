export const entries = {
  index: 'runtime/index.ts',
  helpers: 'runtime/helpers/index.ts',
  devtools: 'runtime/devtools.ts',
  playwright: 'runtime/playwright/index.ts',
}

export const OUT = 'dist/runtime'
export const external = ['vue', '@vue/devtools-api', '@playwright/test', /^node:/]
