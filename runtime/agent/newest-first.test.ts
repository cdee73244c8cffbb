import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { decodeView } from '../../model/replica/decode'
import { catchUp } from '../../panel/files/catch-up'
import Treeline from '../index'
import { watched } from '../testing'
import { bridge } from '../testing/bridge'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const LONG = 10_000

function longHistory(options = {}, first = () => {}) {
  const store = Treeline.createStore({
    state: () => ({ n: 0, note: '', auth: { token: '' } }),
    mutations: {
      add: (state) => void state.n++,
      note: (state, text) => void (state.note = text),
      logIn: (state, text) => void (state.auth.token = text),
    },
  })
  const app = watched(store, options)
  first(store)
  while (store.state.n < LONG) store.commit('add')
  return app
}

async function until(isSo) {
  for (let ms = 0; ms < 60_000 && !isSo(); ms++) await vi.advanceTimersByTimeAsync(1)
  expect(isSo()).toBeTruthy()
}

async function open(inner) {
  const link = bridge(inner)
  const shown = () => link.source()?.recording.value
  await until(() => shown()?.newest === inner.history.newest)
  return { ...link, shown, text: () => link.sent.map(({ text }) => text ?? '').join('') }
}

const stateOf = (recording) => decodeView(recording.at(recording.newest))

test('news comes on top of the short recording, and an export waits for the whole', async () => {
  const { store, inner } = longHistory()
  const { shown, connection, source } = await open(inner)
  store.commit('add')
  await until(() => shown().newest === LONG + 1)
  expect([shown().partial, shown().oldest > LONG - 2000, stateOf(shown()).n]).toEqual([
    true,
    true,
    LONG + 1,
  ])
  let exported
  void catchUp(connection, source(), new AbortController().signal).then(() => (exported = shown()))
  await until(() => exported)
  expect([exported.partial, exported.entries.length]).toEqual([false, LONG + 1])
})

test('the short recording is whole once all that it lacks has been evicted', async () => {
  const { store, recorder, inner } = longHistory()
  const { shown, text } = await open(inner)
  // As when the page is so far over its budget that it stops waiting for the panel.
  inner.history.pins.clear()
  store.commit('add')
  inner.configure({ maxBytes: 50_000 })
  await until(() => !shown().partial && shown().newest === LONG + 1)
  expect(text().match(/"replaces":\w+/g)).toEqual(['"replaces":false'])
  expect(shown().entries.map(({ seq }) => seq)).toEqual(recorder.entries.map(({ seq }) => seq))
  expect(stateOf(shown()).n).toBe(LONG + 1)
})

test('the short recording has the modules of its time', async () => {
  const { inner } = longHistory({}, (store) => store.registerModule('late', { state: { a: 1 } }))
  const { shown } = await open(inner)
  expect(shown().partial).toBe(true)
  expect(
    shown()
      .modulesAt(shown().oldest)
      .map(({ path }) => path),
  ).toEqual([[], ['late']])
})

test('a secret is in neither recording', async () => {
  const { inner } = longHistory({ redact: ['auth.token'] }, (store) => {
    store.commit('note', 'sesame-sesame')
    store.commit('logIn', 'sesame-sesame')
  })
  const { shown, text } = await open(inner)
  expect(shown().partial).toBe(true)
  await until(() => !shown().partial)
  expect(text()).not.toContain('sesame')
})

test('what turns out to be a secret is taken out of the recording that is still arriving', async () => {
  const { store, inner } = longHistory({ redact: ['auth.token'] }, (own) => {
    own.commit('note', 'sesame-sesame')
    own.commit('note', '')
  })
  const { shown, source } = await open(inner)
  await until(() => source().whole?.entries.length)
  expect(JSON.stringify(source().whole.entries[0])).toContain('sesame')
  store.commit('logIn', 'sesame-sesame')
  await until(() => !shown().partial)
  expect(shown().entries).toHaveLength(LONG + 3)
  expect(JSON.stringify(shown().entries)).not.toContain('sesame')
})

test('a secret is taken out of entries that were waiting for their objects to be sent', async () => {
  const { store, inner } = longHistory({ redact: ['auth.token'] }, (own) => {
    own.commit('note', 'sesame-sesame')
    own.state.note = Array.from({ length: 20_000 }, (_, id) => ({ id }))
    own.commit('note', '')
  })
  const { shown, source } = await open(inner)
  await until(() => source().whole?.nodes.size > 100)
  expect(source().whole.entries).toEqual([])
  store.commit('logIn', 'sesame-sesame')
  await until(() => !shown().partial)
  await vi.advanceTimersByTimeAsync(5000)
  expect(JSON.stringify(shown().entries).includes('sesame')).toBe(false)
})

test('an app in the distant past is given its history from the start', async () => {
  const { recorder, inner } = longHistory()
  recorder.travel(5)
  const { shown, text } = await open(inner)
  expect([shown().oldest, text().includes('"partial"')]).toEqual([0, false])
})

test('a page that goes meanwhile leaves a recording that says what it lacks', async () => {
  const { inner } = longHistory()
  const { agent, connection } = await open(inner)
  agent.leave()
  await until(() => connection.recordings.value[0].origin === 'earlier')
  expect(connection.recordings.value[0].recording.value.partial).toBe(true)
})
