import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { createServer } from 'vite'
import { sourceAliases } from '../../scripts/source-aliases'

/** A copy of the example on a real Vite dev server, with a way to change its files. */
export async function serveShopCopy(changes = [], plugins = []) {
  const root = resolve('.cache/shop-copy')
  rmSync(root, { recursive: true, force: true })
  cpSync('examples/shop', root, { recursive: true })
  function change(file, from, to) {
    const text = readFileSync(`${root}/src/${file}`, 'utf8')
    if (!text.includes(from)) throw new Error(`${file} no longer has: ${from}`)
    writeFileSync(
      `${root}/src/${file}`,
      text.replace(from, () => to),
    )
  }
  changes.forEach((each) => change(...each))
  const server = await createServer({
    configFile: false,
    root,
    cacheDir: resolve('node_modules/.vite-shop-copy'),
    logLevel: 'warn',
    plugins: [vue(), ...plugins],
    resolve: { alias: sourceAliases },
    server: { host: '127.0.0.1', port: 0 },
  })
  await server.listen()
  return { url: server.resolvedUrls.local[0], change, close: () => server.close() }
}
