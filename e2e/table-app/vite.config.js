import vue from '@vitejs/plugin-vue'
import { mockApi } from './mock-api.js'

/** Each is a mode of Vite, and gives the tool's part of the config. */
const TOOLS = {
  alone: async () => ({}),
  treeline: async () => ({ plugin: (await import('vuex-treeline/vite')).default() }),
  'vue-devtools-8': async () => ({ plugin: (await import('vue-devtools-8')).default() }),
  'vue-devtools-9': async () => ({
    plugin: (await import('vue-devtools-9')).default(),
    devtools: { apply: 'serve', clientAuth: false },
  }),
}

export default async ({ mode }) => {
  const { plugin, devtools } = await TOOLS[mode]()
  return { plugins: [vue(), mockApi(), plugin], devtools, cacheDir: `node_modules/.vite-${mode}` }
}
