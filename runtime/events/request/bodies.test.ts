import { createServer } from 'node:http'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { LONGEST_BODY } from '../../../model/limits'
import { createStore } from '../../index'
import { watched } from '../../testing'

let streamClosed = false
const server = createServer((request, response) => {
  const [type, body] = {
    '/login': ['application/json', '{"token":"tok-51x9q7w3","name":"Ada"}'],
    '/key': ['application/json', '{"key":"q7w3x9"}'],
    '/large': ['text/plain', 'x'.repeat(LONGEST_BODY + 1)],
    '/picture': ['image/png', 'PNG'],
    '/stream': ['text/plain', 'first'],
  }[request.url.split('?')[0]]
  response.writeHead(200, { 'content-type': type }).write(body)
  if (request.url === '/stream') response.on('close', () => (streamClosed = true))
  else response.end()
})
await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
const origin = `http://127.0.0.1:${server.address().port}`
afterAll(() => void server.close())

function requestsOf(page) {
  const { replica } = watched(createStore({}), { page })
  return () => replica().page.events
}

const logIn = () =>
  fetch(`${origin}/login?next=home`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: '{"user":"ada","password":"hunter2-9x"}',
  })

test('bodies are kept without their secrets, and only for the recorder that asked', async () => {
  const [asked, plain] = [requestsOf({ values: true }), requestsOf(true)]
  expect(await (await logIn()).clone().json()).toEqual({ token: 'tok-51x9q7w3', name: 'Ada' })
  await vi.waitFor(() => expect(asked()[0].response.body).toBeDefined())
  const headers = { 'content-type': 'application/json' }
  expect(asked()[0]).toMatchObject({
    url: `${origin}/login?next=home`,
    request: { headers, body: '{"user":"ada","password":"[redacted password 1]"}' },
    response: { headers, body: '{"token":"[redacted token 2]","name":"Ada"}' },
  })
  expect(plain()[0]).toMatchObject({ url: `${origin}/login?next=…`, status: 200 })
  expect(JSON.stringify(plain())).not.toMatch(/ada|json/i)
})

test.each([
  ['options', (url, headers) => fetch(url, { headers })],
  ['pairs', (url, headers) => fetch(url, { headers: Object.entries(headers) })],
  ['a Request', (url, headers) => fetch(new Request(url, { headers }))],
])('a token under a name that says nothing is known by its header, in %s', async (_, send) => {
  const requests = requestsOf({ values: true })
  const { key } = await (await fetch(`${origin}/key`)).json()
  await vi.waitFor(() => expect(requests()[0].response.body).toBeDefined())
  await send(`${origin}/picture`, { Authorization: `Token ${key}` })
  expect(requests()[0].response.body).toBe('{"key":"[redacted token 1]"}')
  expect(JSON.stringify(requests())).not.toContain(key)
})

test('the body of a Request is kept, and still sent', async () => {
  const requests = requestsOf({ values: true })
  const { ok } = await fetch(new Request(`${origin}/login`, { method: 'PUT', body: 'a note' }))
  expect(ok).toBe(true)
  await vi.waitFor(() => expect(requests()[0].request?.body).toBe('a note'))
})

test('a body that is not kept says why, and the app gets all of it', async () => {
  const requests = requestsOf({ values: true })
  expect(await (await fetch(`${origin}/large`)).text()).toHaveLength(LONGEST_BODY + 1)
  const upload = { method: 'POST', body: new Blob(['a file']) }
  expect((await (await fetch(`${origin}/picture`, upload)).blob()).size).toBe(3)
  await vi.waitFor(() =>
    expect(requests()).toMatchObject([
      { response: { leftOut: 'too large' } },
      { request: { leftOut: 'not text' }, response: { leftOut: 'not text' } },
    ]),
  )
})

test('a stream that the app cancels is closed', async () => {
  const requests = requestsOf({ values: true })
  const reader = (await fetch(`${origin}/stream`)).body.getReader()
  await reader.read()
  await reader.cancel()
  await vi.waitFor(() => expect(streamClosed).toBe(true))
  expect(requests()[0].response.leftOut).toBe('not read whole')
})

test('a parsed XMLHttpRequest is kept as it came, whatever the app does to it', () => {
  class Request extends EventTarget {
    parsed = { items: [1, 2] }
    responseType = 'json'
    get response() {
      return this.parsed
    }
    open() {}
    getResponseHeader() {}
    send() {
      Object.assign(this, { readyState: 4, status: 200 }).dispatchEvent(new Event('load'))
    }
  }
  vi.stubGlobal('XMLHttpRequest', Request)
  onTestFinished(() => void vi.unstubAllGlobals())
  const requests = requestsOf({ values: true })
  const request = new Request()
  request.addEventListener('load', () => request.response.items.push(request.response))
  request.open('GET', '/items')
  request.send()
  expect(requests()).toMatchObject([{ status: 200, response: { body: '{"items":[1,2]}' } }])
})
