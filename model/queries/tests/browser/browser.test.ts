import { parse } from 'acorn'
import { expect, test } from 'vitest'
import { Recording } from '../../../replica/recording'
import { writeBrowserTest } from '.'

const LOAD = {
  kind: 'load',
  url: 'http://app.test/shop/?page=2',
  viewport: { width: 800, height: 600 },
  locale: 'de',
  timeZone: 'Europe/Berlin',
  dark: false,
  storage: { local: { session: '{"token":"[redacted token 1]"}' }, session: {}, cookies: {} },
}

/** Each event comes 100 ms and ten ids after the last. */
function written(events, until, frames = []) {
  const info = { id: 'r', name: 'app', store: 'pinia', startedAt: 0, masked: true }
  const recording = new Recording({ part: 'begin', info, seq: 0, modules: [] })
  events.forEach((facts, at) =>
    recording.page.addEvent({ id: 10 * at + 10, time: 100 * at, after: 0, ...facts }),
  )
  frames.forEach((frame, at) => recording.screen.add({ number: at + 1, after: 0, ...frame }))
  const test = writeBrowserTest(recording, 'bug', until)
  const steps = test.spec.match(/(?<=await replay\.).*/g)
  return { ...test, steps, file: JSON.parse(test.data) }
}

const input = (action, more, facts) => ({
  kind: 'input',
  gesture: { action, target: { css: 'input', by: 'label', name: 'Find' }, ...more },
  ...facts,
})
const request = (url, more) => ({
  ...{ kind: 'request', method: 'GET', url, status: 200, duration: 1, response: { body: '[]' } },
  ...more,
})

test('typing is one step, except where a request began between two keys', () => {
  const { steps } = written([
    LOAD,
    input('click'),
    ...['f', 'fe'].map((typed) => input('fill', { typed })),
    request('find?q=fe', { duration: 350, ended: 75 }),
    ...['fer', 'fern'].map((typed) => input('fill', { typed })),
  ])
  expect(steps.slice(0, 4)).toEqual([
    `open('/shop/?page=2', './bug.replay.json')`,
    `at(300, () => page.getByLabel('Find').fill('fe'))`,
    `at(600, () => page.getByLabel('Find').fill('fern'))`,
    `answer('GET /shop/find?q=fe')`,
  ])
})

test('two requests to one address are told apart, and an aborted one gets no answer', () => {
  const { steps, file } = written([
    LOAD,
    request('/a', { ended: 60 }),
    request('http://app.test/a', { ended: 50 }),
    request('/b', { failure: 'aborted', ended: 45 }),
  ])
  expect(steps.slice(1, 3)).toEqual([`answer('GET /a (2)')`, `answer('GET /a')`])
  expect(file.requests.map(({ answer }) => answer?.json)).toEqual([[], [], undefined])
})

test('a test up to a step has neither the later steps nor their errors', () => {
  const events = [
    LOAD,
    input('click'),
    input('press', { key: 'Enter' }),
    { kind: 'error', message: 'No' },
  ]
  expect(written(events).spec).toMatch(/Enter[^]*bugs\('error'\)/)
  expect(written(events, 200).spec).not.toMatch(/Enter|'error'/)
})

test('a secret has one stand-in, and an element that is named by one is found by its place', () => {
  const target = { css: 'li > a', by: 'text', name: '[redacted]' }
  const { spec, file } = written([
    LOAD,
    request('/me?key=[redacted token 1]'),
    input('click', { target }),
  ])
  expect(file.storage.local.session).toBe('{"token":"Fake-token-1"}')
  expect(spec).toContain(`answer('GET /me?key=Fake-token-1')`)
  expect(spec).toContain(`page.locator('li > a').click()`)
})

test('what cannot be replayed is named at the top', () => {
  const { spec, gaps } = written([
    input('upload'),
    request('ws://app.test/chat', { method: 'WebSocket' }),
    request('/file', { method: 'POST', request: { leftOut: 'not text' } }),
    request('/all', { response: { leftOut: 'too large' } }),
  ])
  expect(gaps).toEqual(
    [/start.*evicted/, /'upload'/, /WebSocket/, /upload/, /too large/].map((each) =>
      expect.stringMatching(each),
    ),
  )
  expect(spec.split('\n').slice(1, 6)).toEqual(gaps.map((gap) => `// - ${gap}`))
})

test('with no bug, it checks the text that came and went, unless a hidden element has that too', () => {
  const text = (id, text) => ({ id, tag: '#text', text })
  const menu = { id: 1, tag: 'p', attributes: { hidden: '' }, children: [0, 0, 2] }
  const page = { id: 0, tag: '#document', children: [0, 0, 1, 3, 4, 5] }
  const { spec } = written([LOAD, input('click')], Infinity, [
    {
      time: 50,
      nodes: [page, menu, text(2, 'Fern'), text(3, 'Plants'), text(4, 'Fern'), text(5, 'Ivy')],
    },
    {
      time: 900,
      nodes: [
        { id: 4, text: 'Moss' },
        { id: 5, text: '' },
      ],
    },
  ])
  expect(spec.match(/replay\.at\(900\)|(not\.)?toContainText.*/g)).toEqual([
    'replay.at(900)',
    `toContainText('Moss')`,
    `not.toContainText('Ivy')`,
  ])
})

test('the page’s path cannot name another host', () => {
  const { steps } = written([{ ...LOAD, url: 'http://app.test//other.test/x' }])
  expect(new URL(/'(.*?)'/.exec(steps[0])[1], 'http://app.test').href).toBe(
    'http://app.test//other.test/x',
  )
})

test('a recording with no values is refused', () => {
  expect(() => written([request('/a')])).toThrow('{ values: true }')
})

test('text from the page stays text', () => {
  const text = `'"\`\\'); hostile() // \${hostile()} */\nhostile()\u2028hostile()\rhostile()\\`
  const target = { css: text, by: 'role', role: text, name: text }
  const { spec } = written([
    { ...LOAD, locale: text, timeZone: text, leftOut: [text], url: `http://app.test/#${text}` },
    input('fill', { typed: text, target }),
    input('select', { options: [text], target: { css: text } }),
    input('press', { key: text, modifiers: [text] }),
    input(text),
    request(text, { method: text, response: { leftOut: text } }),
    { kind: 'error', message: text },
  ])
  const tokens = []
  parse(spec, { ecmaVersion: 'latest', sourceType: 'module', onToken: tokens })
  expect(tokens.map(({ value }) => value)).toContain(text)
  expect(tokens.map(({ value }) => value)).not.toContain('hostile')
})

test('the keystroke that an error follows is a step of its own', () => {
  const typing = (typed) => input('fill', { typed })
  const error = { kind: 'error', message: 'Unterminated group' }
  const { steps } = written([LOAD, typing('('), error, typing('(a'), typing('(a)')])
  expect(steps.join().match(/fill\('.*?'\)/g)).toEqual([`fill('(')`, `fill('(a)')`])
})

test('a request that timed out is named, as it replays as a network error', () => {
  const { gaps } = written([LOAD, request('/slow', { failure: 'timed out' })])
  expect(gaps).toEqual([expect.stringMatching(/slow.*timed out/)])
})
