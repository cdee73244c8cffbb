import { existsSync, readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { serveLibraryApi } from '../../examples/pinia/mock'

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
}
const OWN_FILES = "default-src 'self'; script-src 'self'"
const STRICT = `${OWN_FILES}; require-trusted-types-for 'script'`

/**
 * Serves a folder on loopback. `?csp` adds a strict policy, `?own-files` one that allows
 * workers and `data:` images, and `?sandbox` one that allows no script.
 * `/answer/slow` waits until the test says. `/api/` is the Pinia example's back end.
 */
export async function serve(folder) {
  const slow = []
  function serveSite(request, response) {
    const url = new URL(request.url, 'http://localhost')
    if (url.pathname.startsWith('/answer/')) {
      const name = url.pathname.slice('/answer/'.length)
      const answer = () => response.end(JSON.stringify({ name }))
      return name === 'slow' ? slow.push(answer) : answer()
    }
    const file = join(folder, url.pathname)
    if (!existsSync(file) || !statSync(file).isFile()) return response.writeHead(404).end()
    if (url.searchParams.has('csp')) response.setHeader('content-security-policy', STRICT)
    if (url.searchParams.has('own-files'))
      response.setHeader('content-security-policy', `${OWN_FILES}; img-src 'self' data:`)
    if (url.searchParams.has('sandbox')) response.setHeader('content-security-policy', 'sandbox')
    response
      .writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/json' })
      .end(readFileSync(file))
  }
  const server = createServer((request, response) =>
    serveLibraryApi(request, response, () => serveSite(request, response)),
  )
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const base = `http://127.0.0.1:${server.address().port}`
  return {
    base,
    shop: `${base}/dev/examples/shop/index.html`,
    library: `${base}/dev/examples/pinia/index.html`,
    lab: `${base}/dev/e2e/sites/lab.html`,
    plain: `${base}/prod/e2e/sites/plain.html`,
    bugs: `${base}/prod/e2e/sites/bugs.html`,
    rows: `${base}/prod/e2e/sites/rows.html`,
    sendSlowAnswers: () => slow.splice(0).forEach((answer) => answer()),
    close: () => (server.closeAllConnections(), server.close()),
  }
}
