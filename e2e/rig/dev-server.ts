/** A Vite dev server in this process, for an app in a folder of its own, with the built plugin. */
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createServer } from 'vite'

const PAGE = `<!doctype html><link rel="icon" href="data:,"><div id="app"></div>
<script type="module" src="/main.js"></script>`

export async function treeline(options) {
  return (await import(pathToFileURL('dist/runtime/tools/vite.js').href)).default(options)
}

/** `app` is a folder to copy, or files by name. It lies in the checkout, and so finds its packages. */
export async function serveApp(app, config) {
  mkdirSync('.cache', { recursive: true })
  const root = resolve(mkdtempSync('.cache/app-'))
  if (typeof app === 'string') cpSync(app, root, { recursive: true })
  else
    for (const [name, text] of Object.entries({ 'index.html': PAGE, ...app })) {
      mkdirSync(dirname(join(root, name)), { recursive: true })
      writeFileSync(join(root, name), text)
    }
  const warnings = []
  const vite = await createServer({
    root,
    configFile: false,
    logLevel: 'error',
    cacheDir: join(root, 'node_modules/.vite'),
    // A package that is found late would reload the page.
    optimizeDeps: { noDiscovery: true, include: ['vue', 'pinia', 'vuex'] },
    server: { host: '127.0.0.1', port: 0 },
    ...config,
  })
  vite.config.logger.warn = (text) => warnings.push(text)
  await vite.listen()
  return {
    url: vite.resolvedUrls.local[0],
    warnings,
    restart: () => vite.restart(),
    /** In one step, as a file that is emptied and then filled may be hot-updated twice. */
    edit(file, from, to) {
      const draft = join(root, 'node_modules/.draft')
      writeFileSync(draft, readFileSync(join(root, file), 'utf8').replace(from, to))
      renameSync(draft, join(root, file))
    },
    async close() {
      await vite.close()
      rmSync(root, { recursive: true, force: true })
    },
  }
}
