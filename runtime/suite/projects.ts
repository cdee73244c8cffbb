/** The builds and versions that the suite runs on, each as a Vitest project. */
import { fileURLToPath } from 'node:url'
import type { TestProjectInlineConfiguration } from 'vitest/config'

export const SUITE_FILES = 'runtime/suite/*.test.ts'

export interface Setting {
  build: 'development' | 'production'
  /** Package names. */
  vue: string
  pinia: string
  /** Which families of store run here. A version is paired only with a Vue that it supports. */
  stores: ('vuex' | 'pinia')[]
  /** No case may be skipped here. */
  runsAll?: true
}

const usual: Setting = {
  build: 'development',
  vue: 'vue',
  pinia: 'pinia',
  stores: ['vuex', 'pinia'],
}

const settings: Record<string, Partial<Setting>> = {
  development: { runsAll: true },
  production: { build: 'production' },
  'vue-3.2': { vue: 'vue-oldest', stores: ['vuex'] },
  'vue-3.4-pinia-2.1': { vue: 'vue-3.4', pinia: 'pinia-2.1' },
  'vue-3.6': { vue: 'vue-3.6' },
  'pinia-2.3': { pinia: 'pinia-2', stores: ['pinia'] },
  'pinia-3': { pinia: 'pinia-3', stores: ['pinia'] },
}

const installed = (path: string): string =>
  fileURLToPath(new URL(`../../node_modules/${path}`, import.meta.url))

function project(name: string, setting: Setting): TestProjectInlineConfiguration {
  const { build, vue, pinia } = setting
  return {
    extends: true,
    resolve: {
      alias: [
        { find: /^vue(-demi)?$/, replacement: vue },
        { find: /^vuex$/, replacement: installed('vuex/dist/vuex.esm-bundler.js') },
        {
          find: /^pinia$/,
          replacement: installed(`${pinia}/dist/pinia.${pinia === 'pinia' ? 'js' : 'mjs'}`),
        },
      ],
    },
    define: { __VUE_PROD_DEVTOOLS__: false },
    test: {
      name,
      include: [SUITE_FILES],
      environment: 'happy-dom',
      // Not "test", in which Pinia leaves out the wrappers that it gives actions in development.
      env: { NODE_ENV: build, TREELINE_SUITE: JSON.stringify(setting) },
      // Vue's packages pick their build by this, before they look at NODE_ENV.
      execArgv: [`--conditions=${build}`],
      isolate: false,
      // Whatever imports Vue or Pinia must go through the aliases above.
      server: {
        deps: { inline: [/node_modules\/(vuex|pinia|@pinia|@vueuse|vue-router|vee-validate)/] },
      },
    },
  }
}

export const suiteProjects = Object.entries(settings).map(([name, setting]) =>
  project(name, { ...usual, ...setting }),
)
