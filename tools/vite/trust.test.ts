import { chmodSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { refusalOf } from '../server/guard'
import { startServer } from '../testing/dev-server'

const REMOTE = { 'test-address': '192.0.2.7' }
const ROUTES = ['listen', 'send', 'open', 'recordings']
let server, token

beforeAll(async () => {
  server = await startServer(
    { 'src/cart.js': '', '../outside.js': '', '../app-2/near.js': '' },
    { allowedHosts: ['.shop.test'] },
  )
  server.vite.resolvedUrls.network = [`http://192.0.2.1:${server.port}/`]
  server.vite.printUrls()
  token = /token=(\S+)/.exec(server.printed.join('\n'))[1]
})
afterAll(() => server.close())

const statusOf = async (headers, query = '') =>
  (await server.ask(`/__treeline/recordings${query}`, headers)).status

test('the printed address has a token only for other machines', () => {
  expect(
    server.printed
      .filter((line) => line.includes('Treeline'))
      .map((line) => line.split(' ').at(-1)),
  ).toEqual([
    `${server.origin}/__treeline/`,
    `http://192.0.2.1:${server.port}/__treeline/?token=${token}`,
  ])
})

test('on loopback, with the server’s own origin or none, no token is needed', async () => {
  expect(await statusOf({})).toBe(200)
  expect(await statusOf({ origin: server.origin, 'sec-fetch-site': 'same-origin' })).toBe(200)
  for (const name of ['localhost', '[::1]', 'app.localhost', 'www.shop.test']) {
    const host = `${name}:${server.port}`
    expect(await statusOf({ host, origin: `http://${host}` }), name).toBe(200)
  }
  expect(await statusOf({ 'test-address': '::ffff:127.0.0.1' })).toBe(200)
})

test.each(ROUTES)('%s refuses every other origin, even with the token', async (route) => {
  const others = ['https://other.test', 'null', 'http://127.0.0.1:1', `${server.origin}.other.test`]
  for (const origin of others) {
    const { status, headers } = await server.ask(`/__treeline/${route}?token=${token}`, { origin })
    expect([status, headers['access-control-allow-origin']], origin).toEqual([403, undefined])
  }
  const hidden = { 'sec-fetch-site': 'cross-site' }
  expect((await server.ask(`/__treeline/${route}`, hidden)).status).toBe(403)
  expect((await server.ask(`/__treeline/${route}`, { method: 'GET' })).status).toBe(404)
})

test('a name that someone else’s DNS could point here is refused', async () => {
  for (const host of ['other.test', 'localhost.other.test', 'myshop.test', 'a@localhost'])
    expect(await statusOf({ host, origin: `http://${host}` }, `?token=${token}`), host).toBe(403)
})

test('where Vite allows any name, a name that is not the machine’s own needs the token', async () => {
  const open = await startServer({}, { allowedHosts: true })
  onTestFinished(open.close)
  const status = async (query) =>
    (await open.ask(`/__treeline/recordings${query}`, { host: 'other.test' })).status
  expect([await status(''), await status(`?token=${token}`)]).toEqual([403, 200])
})

test('another machine needs the token, also through a proxy', async () => {
  const ways = [
    REMOTE,
    { 'x-forwarded-for': '127.0.0.1, 192.0.2.7' },
    { forwarded: 'for=192.0.2.7' },
  ]
  for (const headers of [...ways, { ...REMOTE, 'x-forwarded-for': '127.0.0.1' }]) {
    const queries = ['', '?token=', `?token=${'x'.repeat(token.length)}`, `?token=${token}`]
    const statuses = await Promise.all(queries.map((query) => statusOf(headers, query)))
    expect(statuses).toEqual([403, 403, 403, 200])
  }
  for (const route of ROUTES)
    expect((await server.ask(`/__treeline/${route}`, REMOTE)).status).toBe(403)
  const page = await server.ask('/__treeline/', { ...REMOTE, method: 'GET' })
  expect([page.status, page.text]).toEqual([403, expect.stringContaining('address with a token')])
})

test('nothing that the app’s pages load holds the token', async () => {
  for (const path of ['/', '/@id/__x00__virtual:treeline', '/@vite/client']) {
    const { status, text } = await server.ask(path, { ...REMOTE, method: 'GET' })
    expect([status, text.includes(token)], path).toEqual([200, false])
  }
})

test('bad messages get a clear answer', async () => {
  const answer = async (body) => {
    const { status, text } = await server.ask('/__treeline/send', { body })
    return `${status} ${text}`
  }
  expect(await answer('{')).toBe('400 The message is not JSON.')
  expect(await answer('null')).toBe('400 That is no message from a listening panel.')
  expect(await answer('x'.repeat(7_000_000))).toBe('413 The message is too long.')
})

test('the editor opens only files under the root', async () => {
  const { root, origin } = server
  const [editor, log] = [join(root, '../code'), join(root, '../opened')]
  writeFileSync(editor, `#!/bin/sh\necho "$@" >> '${log}'\n`)
  chmodSync(editor, 0o755)
  symlinkSync(join(root, '../outside.js'), join(root, 'link.js'))
  vi.stubEnv('LAUNCH_EDITOR', editor)
  onTestFinished(() => vi.unstubAllEnvs())
  const open = async (url, line = 3) =>
    (await server.ask('/__treeline/open', { body: { url, line, column: 5 } })).status

  const outside = [
    '/../outside.js',
    '/..%2Foutside.js',
    `/@fs${root}/../outside.js`,
    `/@fs${root}-2/near.js`,
  ]
  for (const path of [...outside, '/link.js', '/src', '/src/none.js', '/%'])
    expect(await open(origin + path), path).toBe(403)
  expect(await open(`${origin}/src/cart.js`, '3; ls')).toBe(400)
  expect(existsSync(log)).toBe(false)

  expect(await open(`${origin}/src/cart.js?t=1`)).toBe(200)
  await expect
    .poll(() => existsSync(log) && readFileSync(log, 'utf8'))
    .toContain(`${root}/src/cart.js:3:5`)
})

test('the routes answer under the base and at the root, behind the same guard', async () => {
  const desk = await startServer({}, {}, { base: '/desk' })
  onTestFinished(desk.close)
  for (const home of ['/__treeline', '/desk/__treeline']) {
    expect((await desk.ask(`${home}/recordings`)).status, home).toBe(200)
    expect((await desk.ask(`${home}/recordings`, REMOTE)).status, home).toBe(403)
    expect((await desk.ask(`${home}?a`, { method: 'GET' })).headers.location).toBe(`${home}/?a`)
  }
})

test('an editor that is missing, or that fails, is reported', async () => {
  onTestFinished(() => vi.unstubAllEnvs())
  vi.spyOn(console, 'log').mockImplementation(() => {})
  const failing = join(server.root, '../failing')
  writeFileSync(failing, '#!/bin/sh\nexit 3\n', { mode: 0o755 })
  for (const [editor, reason] of [
    ['no-such-editor', 'does not exist'],
    [failing, 'code 3'],
  ]) {
    vi.stubEnv('LAUNCH_EDITOR', editor)
    const body = { url: `${server.origin}/src/cart.js`, line: 1, column: 1 }
    const { status, text } = await server.ask('/__treeline/open', { body })
    expect([status, text]).toEqual([500, expect.stringContaining(reason)])
  }
})

test('under https any name is allowed, as Vite allows it, and the other checks hold', () => {
  const refusal = (socket, origin = 'https://shop.test') =>
    refusalOf(
      {
        method: 'POST',
        url: '/',
        headers: { host: 'shop.test', origin },
        socket: { remoteAddress: '::1', ...socket },
      },
      { token, allowedHosts: [] },
    )
  expect([
    refusal({}),
    refusal({ encrypted: true }),
    refusal({ encrypted: true }, 'https://other.test'),
    refusal({ encrypted: true, remoteAddress: '192.0.2.7' }),
  ]).toEqual(['host', undefined, 'origin', 'token'])
})
