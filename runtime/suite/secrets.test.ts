import { runInThisContext } from 'node:vm'
import { defineStore } from 'pinia'
import { expect, vi } from 'vitest'
import { ref } from 'vue'
import { openRecording, record } from 'vuex-treeline/devtools'
import { finish } from '../../model/job'
import { writeRecording } from '../../model/files/file'
import { KnownTexts } from '../../model/redaction/known-texts'
import { attachedTo } from '../record'
import { logged } from '../testing'
import { bridge } from '../testing/bridge'
import { settle, testStores } from './testing'

const TOKEN = 'zq81-Kx7-secret'
const byPath = { record: { redact: 'auth.token' } }

const auth = (app, more = {}) =>
  app.store('auth', {
    state: () => ({ token: '', log: [], session: null }),
    ...more,
    mutations: { setToken: (state, value) => void (state.token = value), ...more.mutations },
  })

const panelOf = (app) => (void app.recorder, bridge(attachedTo(app.root).recorder))
const textOf = (listed) => finish(writeRecording(listed.recording.value))

testStores(
  'a token that an action returned before it was stored leaves the panel’s copies',
  async ({ newApp }) => {
    const app = newApp()
    const store = auth(app, { actions: { fetchToken: async () => ({ data: TOKEN }) } })
    const { source, settled, connection } = panelOf(app)
    await store.fetchToken()
    store.log.push('first')
    await settled()
    await source().send({ command: 'travel', seq: 1 })
    await source().send({ command: 'continueFromHere' })
    const { data } = await store.fetchToken()
    await settled()
    const showing = () => connection.recordings.value.map((each) => textOf(each).includes(TOKEN))
    expect(showing()).toEqual([true, true])

    store.setToken(data)
    await settled()
    const { recording } = await connection.secrets.cleanCopy(source())
    expect(finish(writeRecording(recording)) + app.recorder.export()).not.toContain(TOKEN)
    await vi.waitFor(() => expect(showing()).toEqual([false, false]))
    await settled()
    expect(openRecording(textOf(source())).entries).toHaveLength(app.recorder.entries.length)
  },
  byPath,
)

testStores(
  'a token that is stored as part of a longer value is hidden where it came from',
  async ({ newApp }) => {
    const app = newApp()
    const store = auth(app, {
      mutations: { prefix: (state, [head, text]) => void (state.token = head + text) },
      actions: {
        fetchCode: async () => 'opensesame',
        async refresh(own, code) {
          await settle()
          own.setToken(`v2.${code}`)
        },
      },
    })
    const { recorder } = app
    store.prefix(['Bearer ', TOKEN])
    store.prefix(['user:', 'hunter'])
    await store.refresh(await store.fetchCode())
    store.log.push(`seen ${TOKEN}`, 'harmless')
    const text = recorder.export()
    expect(text).not.toMatch(new RegExp(`${TOKEN}|hunter|opensesame`))
    expect(text).toContain('harmless')
  },
  byPath,
)

testStores(
  'a password is hidden when it is escaped in JSON or in an address',
  async ({ newApp }) => {
    const app = newApp()
    const store = auth(app, {
      actions: {
        async login(own, form) {
          const body = JSON.stringify({ p: form.password })
          own.log.push(JSON.stringify(body), `/in?${new URLSearchParams({ p: form.password })}`)
          const other = JSON.stringify({ oldPassword: 'never-passed' })
          throw Object.assign(new Error('Refused'), { config: { body, other } })
        },
      },
    })
    const { recorder } = app
    await store.login({ password: 'left"é \\right' }).catch(() => {})
    const text = recorder.export()
    expect(text).not.toMatch(/left|right|never-passed/)
    expect(text).toContain('Refused')
  },
  { record: { redact: /password/i } },
)

testStores(
  'a write to a redacted value is a change from one hidden value to another',
  ({ newApp }) => {
    const app = newApp()
    const store = auth(app, { mutations: { renew: (state) => void state.session.age++ } })
    store.session = { age: 1 }
    const { recorder } = app
    store.setToken(TOKEN)
    store.renew()
    const { entries } = JSON.parse(recorder.export())
    const [write, inner] = entries.filter(({ patches }) => patches).slice(-2)
    const [{ before, after }] = write.patches
    expect([before.is, after.is, before.id === after.id]).toEqual(['redacted', 'redacted', false])
    expect(inner).toMatchObject({ patches: [], hiddenWrites: true })

    recorder.load(recorder.export(), { partial: true })
    expect([store.token, store.session]).toEqual([TOKEN, { age: 2 }])
  },
  { record: { redact: ['auth.token', 'auth.session'] } },
)

testStores(
  'the next recorder inherits the rules and the secrets',
  ({ newApp }) => {
    const app = newApp()
    const store = auth(app)
    const { recorder } = app
    store.setToken(TOKEN)
    store.log.push(TOKEN)
    store.setToken('')
    recorder.stop()
    const next = record(app.root)
    store.setToken('another-one')
    expect(next.export()).not.toMatch(new RegExp(`${TOKEN}|another-one`))
    next.stop()
  },
  byPath,
)

testStores('a rule from the panel holds in the page, and is reviewed', async ({ newApp }) => {
  const app = newApp()
  const store = auth(app)
  const { source, settled, connection } = panelOf(app)
  store.setToken(TOKEN)
  store.log.push('only-this-text', 'harmless')
  await settled()
  const secrets = new KnownTexts()
  secrets.add('only-this-text')
  const rules = [{ path: ['auth', 'token'] }, { key: 'tokne' }]
  await connection.secrets.add(source(), { rules, secrets: secrets.fingerprints })
  await settled()
  for (const text of [app.recorder.export(), textOf(source())]) {
    expect(text).not.toMatch(new RegExp(`${TOKEN}|only-this-text`))
    expect(text).toContain('harmless')
  }
  expect((await connection.secrets.cleanCopy(source())).unmatched).toEqual(['any key named tokne'])
})

testStores(
  'a secret that is stored, copied and cleared within one tick is hidden',
  ({ newApp }) => {
    const app = newApp()
    const store = auth(app, {
      mutations: {
        use(state) {
          state.token = 'first-secret'
          state.log.push(`sent ${state.token}`)
          state.token = ''
        },
        open(state) {
          state.session = { key: 'second-secret' }
          state.log.push(state.session.key)
          state.session.key = 'third-secret'
          state.log.push(state.session.key)
          state.session = null
        },
      },
    })
    const { recorder } = app
    store.use()
    store.open()
    store.token = 'fourth-secret'
    store.log.push(store.token, 'harmless')
    store.token = ''
    const text = recorder.export()
    expect([text.includes('-secret'), text.includes('harmless')]).toEqual([false, true])
  },
  { record: { redact: ['auth.token', 'auth.session.key'] } },
)

/** Gives `call(name, ...args)`. On Vuex, several arguments are one array. */
function withOwnHandlers(app, piniaActions, vuexActions) {
  if (!app.isPinia) {
    app.vuexOptions = {
      state: () => ({}),
      modules: { auth: { namespaced: true, actions: vuexActions } },
    }
    return (name, ...args) => app.root.dispatch(`auth/${name}`, args.length > 1 ? args : args[0])
  }
  const options =
    app.kind === 'pinia-setup' ? () => ({ n: ref(0), ...piniaActions }) : { actions: piniaActions }
  const store = defineStore('auth', options)(app.root)
  return (name, ...args) => store[name](...args)
}

testStores(
  'an argument is hidden by the name of its parameter',
  async ({ newApp }) => {
    const warnings = logged('warn')
    const app = newApp()
    const call = withOwnHandlers(
      app,
      {
        login: async (user, password) => `${user} ${password}`,
        unlock: (shortPassword) => !shortPassword,
      },
      {
        login: async (_, [user, password]) => `${user} ${password}`,
        unlock: (_, shortPassword) => !shortPassword,
      },
    )
    const { recorder } = app
    await call('login', 'ada', TOKEN)
    await call('unlock', 'q7z')
    const text = recorder.export()
    expect(
      openRecording(text)
        .entries.filter(({ type }) => type)
        .map(({ payload }) => payload),
    ).toEqual([['ada', '[redacted]'], '[redacted]'])
    expect([text.includes(TOKEN), warnings]).toEqual([false, []])
  },
  { record: { redact: /password/i } },
)

testStores(
  'an export warns once where parameter names are minified',
  async ({ newApp }) => {
    const warnings = logged('warn')
    const app = newApp()
    const call = withOwnHandlers(
      app,
      runInThisContext('({login(e){}})'),
      runInThisContext('({login(e,t){}})'),
    )
    const { source, settled, connection } = panelOf(app)
    await call('login', TOKEN)
    app.recorder.export()
    app.recorder.export()
    expect(warnings).toEqual([expect.stringContaining('parameter names of "auth/login"')])
    await settled()
    expect((await connection.secrets.cleanCopy(source())).unnamed).toEqual(['auth/login'])
  },
  { record: { redact: /password/i } },
)

testStores('a parameter that is named as a secret is hidden with no rule', async ({ newApp }) => {
  const app = newApp()
  const call = withOwnHandlers(
    app,
    { login: (password) => !password },
    { login: (_, password) => !password },
  )
  const { source, settled } = panelOf(app)
  await call('login', TOKEN)
  await settled()
  expect(textOf(source()) + app.recorder.export()).not.toContain(TOKEN)
})

testStores('a named argument that has been revoked since does not stop an export', ({ newApp }) => {
  const app = newApp()
  const call = withOwnHandlers(
    app,
    { login: (password) => !password },
    { login: (_, password) => !password },
  )
  const { proxy, revoke } = Proxy.revocable({ value: TOKEN }, {})
  call('login', proxy)
  revoke()
  expect(record(app.root, { redact: /email/ }).export()).not.toContain(TOKEN)
})

testStores(
  'a secret is found deep in a body that is held as text, and in a form’s inner field',
  ({ newApp }) => {
    // The suite wraps a Pinia action, which hides its parameters' names.
    logged('warn')
    const app = newApp()
    const store = auth(app, { mutations: { send: (state, body) => void state.log.push(body) } })
    const { recorder } = app
    const bodies = [
      (secret) => JSON.stringify({ body: JSON.stringify({ token: secret }) }),
      (secret) => `It failed: ${JSON.stringify({ token: { values: [secret] } })}`.slice(0, -2),
      (secret) => `user[token]=${secret}&page=1`,
      (secret) => String(new URLSearchParams({ 'user[token]': secret })),
      (secret) => `Refused token=${secret}`,
    ]
    bodies.forEach((body, at) => store.send(body(`${at}-${TOKEN}`)))
    store.send(JSON.stringify({ token: {}, user: { name: 'Harmless' } }))
    const file = recorder.export()
    expect(file).not.toContain(TOKEN)
    expect(file).toContain('Harmless')
  },
  byPath,
)

testStores(
  'a secret in a payload that is too large to hold is still learned',
  ({ newApp }) => {
    const app = newApp()
    const store = auth(app, {
      mutations: { send() {}, note: (state, text) => void state.log.push(text) },
    })
    const { recorder } = app
    store.send({ token: TOKEN, rows: Array.from({ length: 2000 }, (_, id) => ({ id })) })
    store.note(TOKEN)
    expect(recorder.export()).not.toContain(TOKEN)
  },
  { record: { redact: 'auth.token', maxBytes: 100_000 } },
)
