import { expect, test } from 'vitest'
import { createStore } from 'vuex-treeline'
import { openRecording, record } from '../devtools'

test('with no window, it records requests and leaves fetch as it found it', async () => {
  const original = fetch
  const store = createStore({
    state: { note: '' },
    mutations: { write: (state, note) => (state.note = note) },
    actions: {
      load: async ({ commit }) => commit('write', await (await fetch('data:,Hi')).text()),
    },
  })
  const recorder = record(store, { page: true })
  await store.dispatch('load')
  expect(store.state.note).toBe('Hi')
  expect(openRecording(recorder.export()).events).toMatchObject([
    { kind: 'request', url: 'data:…', status: 200, cause: 1 },
  ])
  expect(openRecording(recorder.export()).steps.at(-1).summary).toBe('note "" → "Hi"')
  recorder.stop()
  expect(fetch).toBe(original)
})
