/** One action, run again from the state before it. */
import { expect } from 'vitest'
import { readRecording } from '../../model/files/file'
import { finish } from '../../model/job'
import { compareRuns } from '../../model/queries/entries/compare-runs'
import {
  continueWarning,
  replayWarning,
  stepWarnings,
} from '../../model/queries/timeline/travel-warnings'
import { replayAction } from '../agent/calls'
import { attachedTo } from '../record'
import { rows, settle, testStores, VUEX_KINDS } from './testing'

function shop(app, server = { price: 5 }) {
  const store = app.store('cart', {
    state: () => ({ lines: [], clicks: 0 }),
    mutations: {
      push: (state, line) => void state.lines.push(line),
      click: (state) => void state.clicks++,
    },
    actions: {
      async add(own, { id }) {
        await settle()
        if (!server.price) throw new Error('sold out')
        own.push({ id, offer: { price: server.price } })
        return own.lines.length
      },
    },
  })
  const { recorder } = app
  return {
    store,
    recorder,
    inner: attachedTo(app.root).recorder,
    opened: () => finish(readRecording(recorder.export())),
  }
}

for (const [price, expected] of [
  [5, []],
  [6, ['cart.lines[1]']],
  [0, ['cart.lines[1]', 'result']],
] as const) {
  testStores(
    `a replay at the price ${price} differs at: ${expected.join(', ') || 'nothing'}`,
    async ({ newApp }) => {
      const server = { price: 5 }
      const { store, recorder, inner, opened } = shop(newApp(), server)
      await store.add({ id: 1 })
      const seq = recorder.entries.length + 1
      await store.add({ id: 2 })
      store.click()
      const first = opened()
      server.price = price
      const at = replayAction(inner, seq)
      await settle()
      await settle()
      const second = opened()
      const { differences, between } = compareRuns(
        { recording: first, action: first.entry(seq) },
        { recording: second, action: second.entry(at) },
      )
      expect([
        differences.map((each) => each.at),
        between,
        store.clicks,
        store.lines.length,
      ]).toEqual([expected, 0, 0, price ? 2 : 1])
    },
  )
}

testStores('the panel is told what cannot be exact', async ({ newApp }) => {
  const { store, opened } = shop(newApp())
  const running = store.add({ id: 1 })
  const recording = opened()
  await running
  expect([
    stepWarnings(recording),
    continueWarning(recording, 1),
    continueWarning(opened(), 0),
  ]).toEqual([[], undefined, undefined])
  expect(continueWarning(opened(), 1)).toContain('in the middle of cart/add')
  expect(continueWarning(opened(), opened().newest)).toBeUndefined()
  expect(replayWarning(recording)).toBe('The new history leaves out 1 action.')
  recording.info.observer = 'scan'
  expect(stepWarnings(recording).join()).toMatch(
    /cannot be watched.*1 action is still running \(cart\/add\)/,
  )
  expect(continueWarning(recording, 0)).toContain('cart/add')
})

testStores(
  'in a replay of the history, a pause stays a gap',
  ({ newApp }) => {
    const { store, recorder, inner } = shop(newApp())
    inner.pause(true)
    store.click()
    inner.pause(false)
    store.click()
    expect([inner.replay([]), rows(recorder), store.clicks]).toEqual([
      { replayed: 1, failed: [] },
      ['gap', 'mutation cart/click'],
      2,
    ])
  },
  { kinds: VUEX_KINDS },
)

testStores(
  'two modules that handle one type keep a handler each, and make one entry',
  async ({ newApp }) => {
    const app = newApp()
    const module = (n) => ({
      state: () => ({ n: 0 }),
      mutations: { inc: (state) => state.n++ },
      actions: { get: () => n },
    })
    app.vuexOptions = { modules: { a: module(1), b: module(2) } }
    const { recorder, root } = app
    root.commit('inc')
    expect([root._mutations.inc.length, await root.dispatch('get'), rows(recorder)]).toEqual([
      2,
      [1, 2],
      ['mutation inc', 'action get'],
    ])
  },
  { kinds: VUEX_KINDS },
)
