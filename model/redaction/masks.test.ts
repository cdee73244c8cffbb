import { expect, test } from 'vitest'
import { Masks } from './masks'
import { Rules } from './rules'

const JWT = `eyJhbGciOiJIUzI1NiJ9.${'eyJzdWIi'.repeat(20)}.c2lnbmF0dXJl`
const newMasks = (rules = []) => new Masks(new Rules({ rules, reveal: [], defaults: true }))
const inBody = (masks, data) => JSON.parse(masks.text(JSON.stringify(data)))
const sent = (masks, happened) => {
  masks.learnFromEvent({ happened })
  return masks.format({ event: 'page', happened }).happened
}

test('a secret has one named stand-in, in every form and everywhere', () => {
  const masks = newMasks()
  const password = 'left & "right"'
  expect(
    inBody(masks, { echo: `was ${password}`, user: { name: 'Ada', password }, cvc: 123 }),
  ).toEqual({
    echo: 'was [redacted password 1]',
    user: { name: 'Ada', password: '[redacted password 1]' },
    cvc: '[redacted password 2]',
  })
  expect([
    masks.text(`Use ${JWT}. Or ${JSON.stringify({ p: password })}`),
    masks.text(`/in/${JWT}?${new URLSearchParams({ p: password, otp: 42, page: 2 })}`),
    inBody(masks, { Authorization: `Bearer ${JWT}` }),
  ]).toEqual([
    'Use [redacted token 3]. Or {"p":"[redacted password 1]"}',
    '/in/[redacted token 3]?p=[redacted password 1]&otp=[redacted password 4]&page=2',
    { Authorization: 'Bearer [redacted token 3]' },
  ])
})

test('secrets that overlap leave nothing of either', () => {
  const masks = newMasks()
  inBody(masks, { password: 'abcd-1234', token: '1234-wxyz' })
  expect(masks.text('<abcd-1234-wxyz>')).toBe('<[redacted password 1]>')
})

test('a secret that reads as a query or as JSON is hidden whole, in its copies too', () => {
  for (const password of ['left=a&pin=right', '{"left":"a","pin":"right"}']) {
    const shown = '[redacted password 1]'
    expect(inBody(newMasks(), { password, copy: password })).toEqual({
      password: shown,
      copy: shown,
    })
  }
})

test('a rule hides all that is under its key in JSON', () => {
  expect(inBody(newMasks([/address/]), { address: { city: 'Leeds', floor: 2 }, n: 2 })).toEqual({
    address: { city: '[redacted secret 1]', floor: '[redacted secret 2]' },
    n: 2,
  })
})

test('a weak password leaves the names and the stand-ins that spell it', () => {
  const masks = newMasks()
  const once = masks.text('{"password":"password"}')
  expect(once).toBe('{"password":"[redacted password 1]"}')
  expect(masks.text(once)).toBe(once)
})

test('a body keeps its spelling, and one that is cut off or nested hides its secrets', () => {
  const masks = newMasks()
  expect(masks.text('{ "id": 12345678901234567890, "n": 1.50, "é": "\\u00e9", "pin": 4821 }')).toBe(
    '{ "id": 12345678901234567890, "n": 1.50, "é": "\\u00e9", "pin": "[redacted password 1]" }',
  )
  expect(masks.text('{"a":[1,{"token":"cut-off-he')).not.toContain('cut-off')
  expect(masks.text(`/in?next=${encodeURIComponent('/cb?token=inner-77')}`)).not.toContain('inner')
  for (const body of ['{"api key" : "spaced-1"}', 'token[0]=listed-2', 'a=token=inner-3'])
    expect(masks.text(body)).toContain('[redacted token')
  expect(masks.text('a='.repeat(50_000))).toHaveLength(100_000)
})

test('a request hides its secrets in its address, headers and bodies, and in storage', () => {
  const masks = newMasks()
  const headers = { 'x-api-key': 'k-77-key', status: 'k-77-key', accept: 'text/html' }
  expect(
    sent(masks, {
      kind: 'request',
      url: '/me?s=s3ss10n',
      request: { headers, body: 'user=ada&pwd=p%40ss+word' },
      response: { body: '{"sessionId":"s3ss10n","said":"p@ss word"}' },
      storage: {
        local: { auth: '{"v":"s3ss10n"}', theme: 'dark' },
        cookies: { sid: 'x7f3k9q2', lang: 'en' },
      },
    }),
  ).toEqual({
    kind: 'request',
    url: '/me?s=[redacted token 1]',
    request: {
      headers: { ...headers, 'x-api-key': '[redacted token 2]', status: '[redacted token 2]' },
      body: 'user=ada&pwd=[redacted password 3]',
    },
    response: { body: '{"sessionId":"[redacted token 1]","said":"[redacted password 3]"}' },
    storage: {
      local: { auth: '{"v":"[redacted token 1]"}', theme: 'dark' },
      cookies: { sid: expect.stringMatching(/^\[redacted token/), lang: 'en' },
    },
  })
})

const OPAQUE = '9f8e7d6c5b4a39281706f5e4d3c2b1a0'
const eventWith = (text) =>
  typeof text === 'string' ? { happened: { body: text } } : JSON.parse(JSON.stringify(text))
const afterMasking = (given) => {
  const [masks, event] = [newMasks(), eventWith(given)]
  masks.learnFromEvent(event)
  return JSON.stringify(masks.format(event))
}

test.each([
  `{"key":"${OPAQUE}"}`,
  `{"id":1,"access":"${OPAQUE}"}`,
  `/cb?code=${OPAQUE}&state=1`,
  `/a.png?X-Amz-Signature=${OPAQUE}`,
  `<token>${OPAQUE}</token>`,
  `<meta name="csrf-token" content="${OPAQUE}">`,
  `[{"name":"apiKey","value":"${OPAQUE}"}]`,
  JSON.stringify({ query: `{ login(apiKey: "${OPAQUE}") }` }),
  { happened: { message: `refresh failed, token: ${OPAQUE}` } },
  { happened: { storage: { local: { authKey: OPAQUE } } } },
  { screen: { attributes: { 'access-token': OPAQUE } } },
  { screen: { attributes: { style: `background:url(/i.png?token=${OPAQUE})` } } },
])('a random text is hidden by the label before it in %j', (given) => {
  expect(afterMasking(given)).not.toContain(OPAQUE)
})

test.each([`[{"key":"${OPAQUE}","code":"${OPAQUE}"}]`, `/a?id=${OPAQUE}`, `commit: ${OPAQUE}`])(
  'an id shows in %s',
  (given) => expect(afterMasking(given)).toContain(OPAQUE),
)

test('a keystroke is hidden only while its field held it', () => {
  const masks = newMasks()
  masks.wasTyped = (text, time) => text === 'admin' && time >= 100
  const typed = (fields) => sent(masks, { kind: 'input', ...fields }).typed
  expect(typed({ typed: 'admin', time: 50 })).toBe('admin')
  expect(typed({ typed: 'admin', time: 100 })).toBe('[redacted password 1]')
  const asked = (time) => sent(masks, { time, url: '/rate?q=admin', body: '{"q":"admin"}' })
  expect(JSON.stringify([asked(50), asked(100)]).match(/admin/g)).toHaveLength(2)
  expect(typed({ typed: '12', time: 50, secret: true })).toBe('[redacted password 2]')
})

test('a screen hides secrets in its text and attributes, and keeps its styles', () => {
  const masks = newMasks()
  inBody(masks, { password: 'admin' })
  const node = (text, href) => ({
    tag: 'a',
    attributes: { class: 'admin-link', href, title: text },
    nodes: [{ text: `Hello ${text}` }, { tag: '#sheet', text: '.admin-link { color: red }' }],
  })
  expect(masks.format({ screen: node('admin', '/in?token=abc') }).screen).toEqual(
    node('[redacted password 1]', '/in?token=[redacted token 2]'),
  )
})

test('a field that the format does not have yet is masked too', () => {
  expect(sent(newMasks(), { kind: 'console', lines: [{ value: `got ${JWT}` }] })).toEqual({
    kind: 'console',
    lines: [{ value: '[redacted]' }],
  })
})
