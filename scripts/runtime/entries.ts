export const entries = {
  index: 'runtime/index.ts',
  helpers: 'runtime/helpers/index.ts',
  devtools: 'runtime/devtools.ts',
  playwright: 'runtime/playwright/index.ts',
}

/** These run in Node, as ES modules. */
export const toolEntries = { vite: 'tools/vite/index.ts', nuxt: 'tools/nuxt/index.ts' }

/** The page's side of the Vite plugin. The package does not export it. */
export const DEV_SERVER = { 'dev-server': 'runtime/vite-client/index.ts' }

export const OUT = 'dist/runtime'
export const external = ['vue', '@vue/devtools-api', '@playwright/test', 'vite', /^node:/]
