import vue from '@vitejs/plugin-vue'
import { build } from 'vite'
import { sourceAliases } from '../../scripts/source-aliases'

export const SITES = '.cache/sites'

async function site(name, mode, input) {
  // Vite takes Vue's mode from here, not from its own `mode`.
  process.env.NODE_ENV = mode
  await build({
    configFile: false,
    logLevel: 'warn',
    base: `/${name}/`,
    mode,
    plugins: [vue()],
    resolve: { alias: sourceAliases },
    build: {
      outDir: `${SITES}/${name}`,
      minify: mode === 'production',
      sourcemap: mode !== 'production',
      chunkSizeWarningLimit: 5000,
      rolldownOptions: { input },
    },
  })
}

export default async function buildSites() {
  await site('dev', 'development', [
    'examples/shop/index.html',
    'examples/pinia/index.html',
    'e2e/sites/lab.html',
    'e2e/sites/watchers.html',
    'e2e/sites/released.html',
  ])
  await site('prod', 'production', [
    'e2e/sites/plain.html',
    'e2e/sites/bugs.html',
    'e2e/sites/rows.html',
  ])
  delete process.env.NODE_ENV
}
