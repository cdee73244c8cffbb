/** Builds the extension: `--mode firefox` for Firefox, and Chrome otherwise. */
import { crx, type ManifestV3Export } from '@crxjs/vite-plugin'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import manifest from './manifest.json' with { type: 'json' }
import about from './package.json' with { type: 'json' }
import { attachScript } from './scripts/attach-script.ts'

const forFirefox = {
  background: { scripts: [manifest.background.service_worker], type: 'module' },
  browser_specific_settings: {
    gecko: {
      id: 'treeline@vuex-treeline',
      strict_min_version: '142.0',
      data_collection_permissions: { required: ['none'] },
    },
  },
}

export default defineConfig(({ mode }) => {
  const browser = mode === 'firefox' ? 'firefox' : 'chrome'
  return {
    plugins: [
      vue(),
      attachScript(),
      crx({
        browser,
        manifest: {
          ...manifest,
          version: about.version,
          ...(browser === 'firefox' && forFirefox),
        } as ManifestV3Export,
        contentScripts: { standaloneFiles: ['extension/content.ts'] },
      }),
    ],
    // Its default build for browsers calls `Function`, which the stores' reviews take for eval.
    resolve: { alias: [{ find: /^json5$/, replacement: 'json5/dist/index.mjs' }] },
    define: { __VUE_OPTIONS_API__: false },
    build: {
      outDir: `dist/${browser}`,
      modulePreload: false,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { input: { panel: 'panel/shells/devtools/index.html' } },
    },
  }
})
