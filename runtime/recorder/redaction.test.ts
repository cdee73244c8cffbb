import { describe, expect, test } from 'vitest'
import { openRecording, record } from '../devtools'
import { libraries, scripted } from '../testing'
import { bridge } from '../testing/bridge'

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
