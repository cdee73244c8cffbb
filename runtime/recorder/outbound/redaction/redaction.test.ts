import { describe, expect, test } from 'vitest'
import { openRecording, record } from '../../../devtools'
import { libraries, logged, scripted } from '../../../testing'
import { bridge } from '../../../testing/bridge'

const SECRET = 'hunter2-secret'

describe.each(libraries)('redaction on %s', (_, library) => {
  const options = {
    getters: { header: (s) => `Bearer ${s.auth.token}` },
    mutations: { token: (s, token) => (s.auth.token = token), auth: (s, auth) => (s.auth = auth) },
    actions: {
      async login({ commit }, form) {
        await new Promise((resolve) => setTimeout(resolve, 60))
        commit('token', form.typed)
        throw new Error(`${form.typed} was refused`)
      },
    },
  }

  test.each([
    ['a path', 'auth.token'],
    ['a wildcard', ['*.token']],
    ['a key pattern', /token/gi],
    ['a function', (path) => path.at(-1) === 'token'],
  ])(
    'by %s keeps the secret out of the export and the messages, and travel restores it',
    async (_rule, redact) => {
      const { store, recorder, inner, run } = scripted(
        library,
        { auth: { token: `${SECRET}-0`, user: 'ada' } },
        options,
      )
      store.commit('token', `${SECRET}-1`)
      record(store, { redact })
      const { sent, settled, source } = bridge(inner)
      await settled()
      await store.dispatch('login', { typed: `${SECRET}-2` }).catch(() => {})
      store.commit('auth', { token: `${SECRET}-3`, user: 'lin' })
      run((s) => (s.copy = { url: `/?t=${s.auth.token}` }))
      void store.getters.header
      await settled()
      await source().send({ command: 'readGetters', types: ['header'], run: true })

      const text = recorder.export()
      expect(text + JSON.stringify(sent)).not.toContain(SECRET)
      expect(JSON.stringify(sent)).toContain('lin')
      expect(openRecording(text).stateAt(4).auth).toEqual({ token: '[redacted]', user: 'lin' })
      recorder.travel(1)
      expect(store.state.auth.token).toBe(`${SECRET}-1`)
    },
  )

  test('remembers a secret whose entries are gone, and adds new rules to the old', async () => {
    const { run, ask, recorder, store } = scripted(
      library,
      { token: '', pin: 'open-sesame' },
      {},
      { redact: 'token' },
    )
    run((s) => Object.assign(s, { token: SECRET, log: `Bearer ${SECRET}` }))
    run((s) => (s.token = ''))
    await ask('clear')
    record(store, { redact: 'pin' })
    store.registerModule(SECRET, { namespaced: true, getters: { one: () => 1 } })
    expect(recorder.export()).not.toMatch(new RegExp(`${SECRET}|open-sesame`))
  })

  test('leaves a file that opens, with its common keys, and that loads without harming the app', async () => {
    const state = () => ({
      keys: ['state', 'user', 'AQID'],
      users: [{ token: SECRET, f: isNaN }],
      map: new Map([[1, isNaN]]),
      bytes: Uint8Array.of(1, 2, 3),
    })
    const { recorder, ask, store } = scripted(library, state, {}, { redact: ['keys', /token/] })
    expect(openRecording(recorder.export()).stateAt(0)).toMatchObject({
      users: [{ token: '[redacted]' }],
      bytes: new Uint8Array(3),
    })
    await ask('load', { file: recorder.export() })
    expect({ ...store.state, bytes: 0 }).toEqual({ ...state(), bytes: 0 })
  })

  test('follows an object that becomes secret, and keys that are tokens', () => {
    const redact = ['sessions', (_path, value) => value?.type === 'password']
    const { run, recorder, store } = scripted(
      library,
      { sessions: {}, field: { type: 'text' } },
      { mutations: { open: (s, id) => (s.sessions[id] = true) } },
      { redact },
    )
    recorder.export()
    store.commit('open', SECRET)
    run((s) => Object.assign(s.field, { type: 'password', value: 'open-sesame' }))
    expect(recorder.export()).not.toMatch(new RegExp(`${SECRET}|open-sesame`))
  })

  test.each(['auth/token', '/auth/token', 'state.auth.token'])('reads %s as a path', (redact) => {
    const warnings = logged('warn')
    const { recorder } = scripted(library, { auth: { token: SECRET } }, {}, { redact })
    expect([openRecording(recorder.export()).stateAt(0), warnings]).toEqual([
      { auth: { token: '[redacted]' } },
      [],
    ])
  })

  test('takes state. literally where the root has that key', () => {
    const { recorder } = scripted(
      library,
      { state: { code: 1 }, code: 2 },
      {},
      { redact: 'state.code' },
    )
    expect(openRecording(recorder.export()).stateAt(0)).toEqual({
      state: { code: '[redacted]' },
      code: 2,
    })
  })

  test('warns once, at an export, of a path that has matched nothing', () => {
    const warnings = logged('warn')
    const redact = ['auht.token', 'auth.user', 'auth.user.name', 'pin']
    const mutations = { send() {} }
    const { recorder, store } = scripted(library, { auth: { user: {} } }, { mutations }, { redact })
    store.commit('send', { token: SECRET, pin: 1234 })
    recorder.export()
    recorder.export()
    expect(warnings).toEqual([expect.stringContaining('"auht.token" has matched nothing')])
  })

  test('of an object hides all in it, under any other path too', () => {
    const card = { number: SECRET, cvc: 123 }
    const { run, recorder, store } = scripted(
      library,
      { cards: [card], selected: card },
      { mutations: { cvc: (s, n) => (s.selected.cvc = n) } },
      { redact: 'cards' },
    )
    store.commit('cvc', 987)
    run((s) => s.cards.push({ number: `other ${SECRET}` }))
    const file = openRecording(recorder.export())
    expect(recorder.export()).not.toContain(SECRET)
    expect([file.stateAt(2), file.entries[0].payload]).toEqual([
      { cards: '[redacted]', selected: '[redacted]' },
      '[redacted]',
    ])
    expect(JSON.stringify(recorder.entries)).not.toContain(SECRET)
  })
})
