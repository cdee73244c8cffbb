import { cpSync, rmSync } from 'node:fs'
import vue from '@vitejs/plugin-vue'
import { build } from 'vite'
import { sourceAliases } from '../../scripts/source-aliases'

export const SITES = '.cache/sites'
/** A copy, as the tests of `npm start` build the extension again while others run. */
export const EXTENSION = '.cache/chrome'

export async function buildSite(name, mode, input, define) {
  // Vite takes Vue's mode from here, not from its own `mode`.
  process.env.NODE_ENV = mode
  await build({
    configFile: false,
    logLevel: 'warn',
    base: `/${name}/`,
    mode,
    define,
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
  delete process.env.NODE_ENV
}

export default async function buildSites() {
  rmSync(EXTENSION, { recursive: true, force: true })
  cpSync('dist/chrome', EXTENSION, { recursive: true })
  await buildSite('dev', 'development', [
    'examples/shop/index.html',
    'examples/pinia/index.html',
    'e2e/sites/lab.html',
    'e2e/sites/watchers.html',
  ])
  await buildSite('prod', 'production', [
    'e2e/sites/plain.html',
    'e2e/sites/bugs.html',
    'e2e/sites/rows.html',
    'e2e/sites/login.html',
  ])
}
