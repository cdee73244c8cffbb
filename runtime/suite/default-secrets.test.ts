import { runInThisContext } from 'node:vm'
import { expect, onTestFinished, vi } from 'vitest'
import { h } from 'vue'
import { openRecording, record } from 'vuex-treeline/devtools'
import { writeRecording } from '../../model/files/file'
import { finish } from '../../model/job'
import { consoleTarget } from '../../model/queries/console-target'
import { KnownTexts } from '../../model/redaction/known-texts'
import { locate, unwrap } from '../../model/replica/reading'
import { attachedTo } from '../record'
import { keys, logged, watched } from '../testing'
import { bridge } from '../testing/bridge'
import { settle, testStores } from './testing'

const PASSWORD = 'admin-7Qx-horse'
const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhZGEifQ.c2lnbmF0dXJl'
const prefixes = (text) => Array.from(text, (_, at) => text.slice(0, at + 1))
const stateOf = (recorder) => {
  const file = openRecording(recorder.export())
  return file.stateAt(file.entries.at(-1)?.seq ?? 0).all
}

const storeOf = (app, state, actions = {}) =>
  app.store('all', {
    state: () => structuredClone(state),
    // Minified, so that no parameter has a name.
    mutations: { set: runInThisContext('(e,[t,n])=>{e[t]=n}') },
    actions,
  })

/** A field whose every value goes to `onInput`, as with `v-model`. */
function field(attributes, onInput) {
  const input = document.body.appendChild(document.createElement('input'))
  Object.entries(attributes).forEach(([name, value]) => input.setAttribute(name, value))
  input.addEventListener('input', () => onInput(input.value))
  onTestFinished(() => input.remove())
  const send = (type) => input.dispatchEvent(new Event(type, { bubbles: true }))
  return {
    input,
    async type(...values) {
      for (const value of values) {
        input.value = value
        send('input')
        await settle()
      }
    },
    leave: () => (send('change'), settle()),
  }
}

testStores(
  'secrets are hidden by name and by shape, and their look-alikes are not',
  ({ newApp }) => {
    const hidden = {
      newPassword: 'open-sesame',
      'X-Api-Key': 'k-55aa',
      cvv: 123,
      answer: JWT,
      copy: 'It was open-sesame',
      line: 'Sent with Bearer 9f8e7d6c5b4a',
      pem: '-----BEGIN RSA PRIVATE KEY-----\nMIIB\n-----END RSA PRIVATE KEY-----',
      next: '/callback?access_token=abc123xyz',
      body: '{"cvc":"987"}',
    }
    const shown = {
      tokenCount: 3,
      maxTokens: 4096,
      passwordVisible: true,
      pin: 1,
      password: '',
      credentials: 'include',
      userCredentials: { email: 'ada.lovelace1@example.com', expires: '2030-10-30T10:00:00Z' },
      tokens: [{ type: 'keyword', value: 'const' }],
      help: 'Bearer authentication is on. Password is required',
    }
    const app = newApp()
    const store = storeOf(app, { hidden, shown, errors: {}, session: null, rows: [] })
    const { recorder } = app
    store.set(['errors', { password: 'Password is required' }])
    store.set(['session', { token: { access: 'short', expires: 5 } }])
    store.set([
      'rows',
      Array.from({ length: 200 }, (_, id) => ({ id, ...(id === 150 && { apiKey: 'in-a-row' }) })),
    ])
    const state = stateOf(recorder)
    expect(state.shown).toEqual(shown)
    expect(Object.keys(hidden).filter((key) => state.hidden[key] !== '[redacted]')).toEqual([])
    expect(state.session).toEqual({ token: { access: '[redacted]', expires: 5 } })
    expect(recorder.export()).not.toContain('in-a-row')
  },
)

testStores('what is typed into a password field is hidden under any name', async ({ newApp }) => {
  const app = newApp()
  const store = storeOf(app, { user: 'admin', value: '', form: {}, log: '' }, { send() {} })
  const { recorder } = app
  const { source, settled, sent } = bridge(attachedTo(app.root).recorder)
  const password = field({ type: 'password' }, (value) => {
    store.value = value
    store.set(['form', { text: value }])
  })
  await password.type(...prefixes('admin-7Qz'))
  expect(recorder.export()).not.toContain('admin-')
  await password.leave()
  await password.type(...prefixes(PASSWORD).slice(7))
  await password.leave()
  await store.send({ name: 'admin', note: 'a' })
  store.set(['log', `Tried ${PASSWORD}`])
  await settled()

  const text = recorder.export()
  for (const output of [
    text,
    finish(writeRecording(source().recording.value)),
    JSON.stringify(sent),
  ])
    expect(output).not.toMatch(/admin-|"adm?i?\\?"/)
  const file = openRecording(text)
  expect(file.entries.findLast(({ type }) => type === 'all/send').payload).toEqual({
    name: 'admin',
    note: 'a',
  })
  expect(stateOf(recorder).user).toBe('admin')
  const values = file.entries.map(({ seq }) => file.stateAt(seq).all?.value)
  expect(new Set(values.filter(Boolean))).toEqual(new Set(['[redacted]']))
  recorder.travel(file.entries.find(({ type }) => type === 'all/set').seq)
  expect(store.value).toBe('a')
})

testStores(
  'a keystroke is hidden in a call’s late answer, and in later copies',
  async ({ newApp }) => {
    const app = newApp()
    let answer
    const answered = new Promise((resolve) => (answer = resolve))
    const store = storeOf(
      app,
      { checked: [] },
      { rate: (own, text) => answered.then(() => own.set(['checked', [...own.checked, text]])) },
    )
    const { recorder } = app
    const password = field({ type: 'password' }, (value) => store.rate(value))
    await password.type(...prefixes(PASSWORD))
    await password.leave()
    await new Promise((resolve) => setTimeout(resolve, 5))
    answer()
    await settle()
    expect(store.checked).toHaveLength(PASSWORD.length)
    expect(recorder.export()).not.toContain('admin-')
    const file = openRecording(recorder.export())
    const lists = file.entries.map(({ seq }) => file.stateAt(seq).all?.checked.at(-1))
    expect(new Set(lists.filter(Boolean))).toEqual(new Set(['[redacted]']))
  },
)

testStores(
  'the headers of a failed request are hidden in its error, beside a rule',
  async ({ newApp }) => {
    logged('warn')
    const app = newApp()
    class Headers {
      Accept = 'text/html'
      Authorization = 'Basic YWRhOnNlc2FtZQ=='
    }
    const error = Object.assign(new Error('Refused'), { config: { headers: new Headers() } })
    const store = storeOf(app, { error: null }, { ask: () => Promise.reject(error) })
    const { recorder } = app
    await store.ask().catch((thrown) => store.set(['error', thrown]))
    expect(recorder.export()).toContain('text/html')
    expect(recorder.export()).not.toContain('YWRh')
  },
  { record: { redact: /token/i } },
)

testStores('a card’s number and code are hidden however they are stored', async ({ newApp }) => {
  const app = newApp()
  const store = storeOf(app, { a: '', b: 0, c: '' })
  const { recorder } = app
  const number = field({ autocomplete: 'cc-number' }, (value) => (store.a = value))
  await number.type('4111 1111 1111 1234')
  await field({ autocomplete: 'cc-csc' }, (value) => (store.b = +value)).type('7', '73', '737')
  store.set(['c', 'pan:4111111111111234'])
  expect(stateOf(recorder)).toEqual({ a: '[redacted]', b: '[redacted]', c: '[redacted]' })
})

testStores(
  'a card’s number is hidden as the app formats it, in the state and on the screen',
  async ({ newApp }) => {
    const app = newApp()
    const store = storeOf(app, { a: '' })
    const { recorder } = app
    const number = field({ autocomplete: 'cc-number' }, (value) => {
      store.a = number.input.value = value.replace(/(\d{4})(?=\d)/g, '$1 ')
    })
    await number.type('4111', '41117', '4111 7222', '4111 72223')
    await number.leave()
    expect(recorder.export()).not.toMatch(/"4111/)
    expect(recorder.export()).toContain('"typed":"[redacted password')
  },
  { record: { page: { screen: true } } },
)

testStores(
  'a field for a key, and one for a card that a script fills, are hidden on the screen',
  async ({ newApp }) => {
    const app = newApp()
    storeOf(app, {})
    const { recorder } = app
    await field({ name: 'apiKey' }, () => {}).type('typed-key-1')
    app.mount({
      render: () => h('input', { autocomplete: 'cc-number', value: '4111722233334444' }),
    })
    await settle()
    expect(recorder.export()).toContain('"typed":"[redacted password')
    expect(recorder.export()).not.toMatch(/typed-key|41117222/)
  },
  { record: { page: { screen: true } } },
)

testStores(
  'a secret that only the screen names is hidden there, and in its copies',
  async ({ newApp }) => {
    const app = newApp()
    storeOf(app, { copies: ['in-an-attribute', 'in-a-link'] })
    const { recorder } = app
    await settle()
    const attributes = {
      'data-api-key': 'in-an-attribute',
      href: '/in?token=in-a-link',
      style: `--picture: "/a.png?t=${JWT}"`,
      title: 'data:text/plain;base64,AA in-a-link',
    }
    app.mount({ render: () => h('a', attributes, 'Harmless') })
    await settle()
    expect(recorder.export()).toContain('Harmless')
    expect(recorder.export()).not.toMatch(/in-an-attribute|in-a-link|eyJ/)
  },
  { record: { page: { screen: true } } },
)

testStores(
  'a copy stays hidden when its secret has been evicted, or was never in a patch',
  ({ newApp }) => {
    const app = newApp()
    const store = app.store('all', {
      state: () => ({ token: '', rows: [], copies: [] }),
      mutations: {
        poll: (state, rows) => void (state.rows = rows),
        pass(state) {
          state.token = 'passing-one'
          state.copies.push(state.token)
          state.token = ''
        },
      },
    })
    const { recorder } = app
    const rows = (more) => Array.from({ length: 100 }, (_, id) => ({ id, ...more }))
    store.pass()
    store.poll(rows({ secret: 'from-a-row' }))
    store.poll(rows({ link: '/in?token=from-a-link' }))
    store.copies.push('from-a-row', 'from-a-link', 'harmless')
    for (let poll = 0; poll < 50; poll++) store.poll(rows())
    expect(recorder.entries[0].seq).toBeGreaterThan(10)
    expect(stateOf(recorder).copies).toEqual([...Array(3).fill('[redacted]'), 'harmless'])
  },
  { record: { maxBytes: 200_000 } },
)

testStores('a changed token shows as a change, and a copy has its number', ({ newApp }) => {
  const app = newApp()
  const store = storeOf(app, { token: 'first-one', copy: '' })
  const { recorder } = app
  store.set(['token', 'second-one'])
  store.set(['copy', 'second-one'])
  const patches = JSON.parse(recorder.export()).entries.flatMap(({ patches = [] }) => patches)
  expect(patches.slice(-2).map(({ before, after }) => [before.id, after.id])).toEqual([
    [1, 2],
    [undefined, 2],
  ])
})

testStores('the console gets the real value of a secret, past or present', async ({ newApp }) => {
  const app = newApp()
  const store = storeOf(app, { token: 'first-one' })
  const { ask, replica } = watched(app.root)
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  store.set(['token', 'second-one'])
  for (const seq of [replica().oldest, replica().newest]) {
    const view = replica().at(seq)
    const { value, path } = locate(view, keys('all', 'token'))
    const target = consoleTarget(view, unwrap(view, value), path)
    delete globalThis[await ask('toConsole', { target })]
  }
  expect(log.mock.calls.map(([, value]) => value)).toEqual(['first-one', 'second-one'])
})

testStores(
  'reveal exempts a path, and rules add to the defaults',
  ({ newApp }) => {
    const app = newApp()
    const store = storeOf(app, {
      coin: { token: 'WETH' },
      sample: '',
      token: 'secret-one',
      email: 'a@b.c',
    })
    const { recorder } = app
    store.set(['sample', JWT])
    expect(stateOf(recorder)).toEqual({
      coin: { token: 'WETH' },
      sample: JWT,
      token: '[redacted]',
      email: '[redacted]',
    })
    record(app.root, { redactDefaults: false })
    expect(stateOf(recorder)).toMatchObject({ token: 'secret-one', email: '[redacted]' })
    expect(() => record(app.root, { reveal: /token/ })).toThrow('reveal takes paths')
  },
  { record: { reveal: ['all.coin', 'all.sample'], redact: 'all.email' } },
)

testStores(
  'a file whose only gaps are the defaults loads, and says what the app kept',
  ({ newApp }) => {
    const first = newApp()
    const store = storeOf(first, { token: '', name: '' })
    void first.recorder
    store.set(['token', 'of-the-first'])
    store.set(['name', 'Ada'])
    const file = first.recorder.export()
    record(first.root, { redact: 'all.name' })
    const withRule = first.recorder.export()
    first.close()

    const app = newApp()
    const own = storeOf(app, { token: 'its-own', name: '' })
    expect(() => app.recorder.load(withRule)).toThrow('cannot be loaded exactly')
    const losses = app.recorder.load(file)
    expect([own.token, own.name]).toEqual(['its-own', 'Ada'])
    expect(losses.flatMap(({ paths }) => paths)).toContain('all.token')
  },
)

testStores('the panel’s hiding outlasts a reload, and reaches an open file', async ({ newApp }) => {
  const app = newApp()
  const store = storeOf(app, { note: 'only-this-text', email: 'ada@example.com' })
  void app.recorder
  const { source, settled, connection, agent } = bridge(attachedTo(app.root).recorder)
  store.set(['note', 'only-this-text!'])
  await settled()
  const { recording } = await connection.secrets.cleanCopy(source())
  connection.addFile('bug.json', recording)
  const texts = new KnownTexts()
  texts.add('only-this-text')
  await connection.secrets.add(source(), { rules: [{ key: 'email' }], secrets: texts.fingerprints })
  app.close()

  const next = newApp()
  storeOf(next, { note: 'only-this-text', email: 'lin@example.com' })
  void next.recorder
  agent.add(attachedTo(next.root).recorder)
  await vi.waitFor(() => {
    const all = connection.recordings.value
    expect(all.map(({ origin }) => origin).sort()).toEqual(['earlier', 'file', 'live'])
    for (const each of all)
      expect(finish(writeRecording(each.recording.value))).not.toMatch(/only-this|example\.com/)
  })
})
