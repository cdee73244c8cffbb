import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { createLogger, createServer } from 'vite'
import treeline from '../vite'

/** A real Vite dev server on loopback, in a folder of its own. */
export async function startServer(files = {}, server = {}, config = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'treeline-server-')))
  const root = join(folder, 'app')
  for (const [name, text] of Object.entries({ 'index.html': '<p>App</p>', ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
  const printed = []
  const print = (line) => printed.push(line)
  const vite = await createServer({
    configFile: false,
    root,
    plugins: [
      // A client on another machine is a socket that gives another address.
      {
        name: 'pretend',
        configureServer: ({ middlewares }) =>
          void middlewares.use(({ socket, headers }, _, next) => {
            const value = headers['test-address']
            if (value) Object.defineProperty(socket, 'remoteAddress', { value })
            next()
          }),
      },
      treeline(),
    ],
    customLogger: { ...createLogger('silent'), info: print, warn: print },
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null, preTransformRequests: false, ...server },
    ...config,
  })
  await vite.listen()
  const { port } = vite.httpServer.address()

  const ask = (path, { method = 'POST', body, ...headers } = {}) =>
    new Promise((resolve, reject) => {
      request(
        { host: '127.0.0.1', port, path, method, headers, agent: false },
        async (response) => {
          const text = Buffer.concat(await response.toArray()).toString()
          resolve({ status: response.statusCode, headers: response.headers, text })
        },
      )
        .on('error', reject)
        .end(typeof body === 'object' ? JSON.stringify(body) : body)
    })

  return {
    vite,
    root,
    port,
    origin: `http://127.0.0.1:${port}`,
    printed,
    ask,
    async close() {
      await vite.close()
      rmSync(folder, { recursive: true })
    },
  }
}
