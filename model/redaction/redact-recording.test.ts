import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ref } from 'vue'
import Treeline from '../../runtime'
import { openRecording } from '../../runtime/devtools'
import { check, scripted } from '../../runtime/testing'
import { readRecording, writeRecording } from '../files/file'
import { finish } from '../job'
import { kindOfName } from './defaults'
import { KnownTexts } from './known-texts'
import { hiddenPlaces, masked, redactRecording, showsSecret } from './redact-recording'

const SECRET = 'zq81-Kx7-secret'

function redacted(recording, rules) {
  const result = finish(redactRecording(recording, { rules }))
  const text = finish(writeRecording(result.recording))
  return { ...result, text, file: openRecording(text) }
}

test('a rule given later hides a secret wherever the recording has it', async () => {
  const { store, run, replica } = scripted(
    Treeline,
    {
      auth: { token: ref(''), pin: 0 },
      seen: new Set(),
      byToken: {},
      cards: [{ number: '4111 2222' }],
    },
    {
      getters: { header: (state) => `Bearer ${state.auth.token}` },
      mutations: { pin: (state, pin) => (state.auth.pin = pin), note() {} },
      actions: { fetch: () => Promise.reject(new Error(`${SECRET} expired`)) },
    },
    { redactDefaults: false },
  )
  await store.dispatch('fetch').catch(() => {})
  run((state) => ((state.auth.token = SECRET), state.seen.add(SECRET), (state.byToken[SECRET] = 1)))
  store.commit('pin', 987)
  store.commit('note', { card: store.state.cards[0], bytes: new TextEncoder().encode(SECRET) })
  run((state) => (state.cards[0].number = '5555 6666'))
  void store.getters.header

  const rules = [{ path: ['auth', 'token'] }, { key: 'pin' }, { path: ['cards'] }, { key: 'none' }]
  const { text, file, matched } = redacted(replica(), rules)
  expect(text).not.toMatch(new RegExp(`${SECRET}|${btoa(SECRET)}|4111 |5555 |:987\\b`))
  expect(file.stateAt(5)).toMatchObject({ auth: { pin: '[redacted]' }, cards: '[redacted]' })
  expect(
    JSON.parse(text).entries.map(({ patches, hiddenWrites }) => [patches?.length, hiddenWrites]),
  ).toEqual([
    [undefined, undefined],
    [3, undefined],
    [1, undefined],
    [undefined, undefined],
    [0, true],
  ])
  expect([...matched].sort()).toEqual(['any key named pin', 'auth.token', 'cards'])
})

test('it hides the states that the page would, and nothing with no rule', () => {
  const key = fc.constantFrom('a', 'b', 'token')
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('one-text', 'two-text', 7, null),
      fc.array(tie('data'), { maxLength: 2 }),
      fc.dictionary(key, tie('data'), { maxKeys: 2, noNullPrototype: true }),
    ),
  }))
  const path = fc.array(fc.constantFrom('a', 'b', 'token', '*'), { minLength: 1, maxLength: 3 })
  check(
    fc.property(fc.array(fc.tuple(key, data), { maxLength: 5 }), path, (writes, keys) => {
      const { run, replica, inner, recorder } = scripted(
        Treeline,
        { a: null },
        {},
        { redactDefaults: false },
      )
      for (const [name, value] of writes) run((state) => (state[name] = structuredClone(value)))
      const open = replica()
      const states = (file) =>
        Array.from({ length: open.newest + 1 }, (_, seq) => file.stateAt(seq))
      expect(states(redacted(open, []).file)).toEqual(states(openRecording(recorder.export())))
      inner.redact({ rules: [{ path: keys }], secrets: [] })
      expect(states(redacted(open, [{ path: keys }]).file)).toEqual(
        states(openRecording(recorder.export())),
      )
      recorder.stop()
    }),
    100,
  )
})

test('a file that no page has masked gets the defaults, and one made without them does not', () => {
  const state = { token: SECRET, copy: `Got ${SECRET}`, name: 'Ada' }
  const file = JSON.parse(
    scripted(Treeline, state, {}, { redactDefaults: false }).recorder.export(),
  )
  const saved = () =>
    openRecording(
      finish(writeRecording(finish(masked(finish(readRecording(JSON.stringify(file))))))),
    )
  expect(saved().stateAt(0)).toEqual(state)
  delete file.info.masked
  expect(saved().stateAt(0)).toEqual({ token: '[redacted]', copy: '[redacted]', name: 'Ada' })
})

test('fingerprints find what a plain search finds', () => {
  const text = (most) => fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: most })
  check(
    fc.property(fc.array(text(7), { maxLength: 6 }), text(20), (secrets, searched) => {
      const values = new KnownTexts()
      secrets.forEach((secret) => values.add(secret))
      expect(new KnownTexts(values.fingerprints).has(searched)).toBe(
        secrets.some((secret) => secret.length >= 4 && searched.includes(secret)),
      )
    }),
  )
})

test('it lists the hidden places', () => {
  const users = [
    { email: 'a@example.com', accessToken: 'abcdef', tokenType: 'bearer' },
    { email: 'b@example.com' },
  ]
  const mutations = { send() {} }
  const { store, recorder } = scripted(
    Treeline,
    { users, password: '' },
    { mutations },
    { redact: 'users.*.email' },
  )
  store.commit('send', { to: 'b@example.com', url: '/in?api_key=12345' })
  const recording = finish(readRecording(recorder.export()))
  expect(finish(hiddenPlaces(recording))).toEqual([
    'users.*.email',
    'users.*.accessToken',
    'payload of send › to',
    'payload of send › url',
  ])
  const shows = (secret) => {
    const values = new KnownTexts()
    values.add(secret)
    return finish(showsSecret(recording, values))
  }
  expect([shows('eare'), shows('a@example.com'), shows('mutation')]).toEqual([true, false, false])
})

test('names that look secret', () => {
  const yes = [
    'password',
    'newPassword2',
    'password_confirmation',
    'X-Api-Key',
    'JWT',
    'cardNumber',
    'passwordText',
    'smsCode',
    'seedPhrase',
  ]
  const no = ['passwordVisible', 'tokenizer', 'key', 'spin', 'card', 'sessionCount']
  expect([...yes, ...no].filter(kindOfName)).toEqual(yes)
})
