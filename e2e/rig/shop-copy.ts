import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { createServer } from 'vite'
import { libraryMock } from '../../examples/pinia/mock'
import { sourceAliases } from '../../scripts/source-aliases'

export const serveShopCopy = (changes = [], plugins = []) => serveCopy('shop', changes, plugins)

export const serveLibraryCopy = (changes = [], plugins = []) =>
  serveCopy('pinia', changes, [libraryMock(), ...plugins])

/** A copy of an example on a real Vite dev server, with a way to change its files. */
async function serveCopy(example, changes, plugins) {
  const name = `${example}-copy-${process.env.TEST_PARALLEL_INDEX ?? 0}`
  const root = resolve('.cache', name)
  rmSync(root, { recursive: true, force: true })
  cpSync(`examples/${example}`, root, { recursive: true })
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
    cacheDir: resolve(`node_modules/.vite-${name}`),
    logLevel: 'warn',
    plugins: [vue(), ...plugins],
    resolve: { alias: sourceAliases },
    server: { host: '127.0.0.1', port: 0 },
  })
  await server.listen()
  return { url: server.resolvedUrls.local[0], change, close: () => server.close() }
}
