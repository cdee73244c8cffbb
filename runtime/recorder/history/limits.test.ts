import { describe, expect, test } from 'vitest'
import { MAX_OBJECTS, MB } from '../../../model/limits'
import { openRecording, record } from '../../devtools'
import Treeline from '../../index'
import { collectGarbage, libraries, logged, scripted } from '../../testing'

describe.each(libraries)('the budget on %s', (_, library) => {
  test('five minutes of commits at 60 Hz stay within it, and what is evicted becomes the baseline', async () => {
    const { store, recorder, inner, run } = scripted(
      library,
      { frame: { n: 0 } },
      {},
      { maxBytes: 100_000 },
    )
    run((s) => (s.frame = { n: 1 }))
    const first = new WeakRef(library === Treeline ? store._state.data.frame : store.state.frame)
    const next = (s) => (s.frame = { n: s.frame.n + 1 })
    for (let frame = 1; frame < 18_000; frame++) run(next)
    expect(inner.history.bytes).toBeLessThanOrEqual(100_000)
    const oldest = recorder.entries[0].seq - 1
    recorder.travel(0)
    expect([store.state.frame.n, openRecording(recorder.export()).stateAt(0).frame.n]).toEqual([
      oldest,
      oldest,
    ])
    expect(() => recorder.travel(5)).toThrow('evicted')
    await collectGarbage()
    expect(first.deref()).toBeUndefined()
  })

  test('a 70 MB value keeps its row, and so does the counter after it', () => {
    const { store, recorder, run, replica } = scripted(
      library,
      { big: '', n: 0 },
      { mutations: { big: (s, text) => (s.big = text) } },
    )
    run((s) => s.n++)
    store.commit('big', 'x'.repeat(70 * MB))
    run((s) => s.n++)
    expect(replica().entries.map(({ seq, tooLarge }) => [seq, tooLarge])).toEqual([
      [1, undefined],
      [2, true],
      [3, undefined],
    ])
    expect(() => recorder.travel(1)).toThrow('too large to step back across')
    recorder.travel(0)
    expect([store.state.n, store.state.big.length]).toEqual([1, 70 * MB])
  })
})

test('a chain of 100,000 and an array of four billion holes cost what they hold', () => {
  const { store, recorder, run } = scripted(Treeline, { chain: null, sparse: [] })
  let chain = { end: true }
  for (let depth = 0; depth < 100_000; depth++) chain = { next: chain }
  run((s) => ((s.chain = chain), (s.sparse[4e9] = 1)))
  const state = openRecording(recorder.export()).stateAt(1)
  let depth = 0
  for (let link = state.chain; link.next; link = link.next) depth++
  recorder.travel(0)
  expect([depth, Object.keys(state.sparse), store.state.sparse.length]).toEqual([
    100_000,
    ['4000000000'],
    0,
  ])
})

test('past the limit on objects, recording is refused or stops, and the app carries on', () => {
  const warnings = logged('warn')
  const many = Array.from({ length: MAX_OBJECTS * 1.1 }, () => ({}))
  expect(() => record(Treeline.createStore({ state: () => ({ many }) }))).toThrow(
    'limit of 2,000,000 objects',
  )
  const { store, run, inner } = scripted(Treeline, { n: 0 })
  run((s) => (s.many = many))
  run((s) => s.n++)
  expect([store.state.n, inner.status().fault, warnings.length]).toEqual([
    1,
    expect.stringContaining('2,000,000'),
    1,
  ])
})
