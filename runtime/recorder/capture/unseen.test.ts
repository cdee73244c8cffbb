import { expect, test } from 'vitest'
import { toRaw } from 'vue'
import Treeline from '../../index'
import { scripted } from '../../testing'
import { perform } from '../../agent/commands'
import { Reader } from '../outbound/reader'

function setUp() {
  const app = scripted(Treeline, { n: 0, rows: Array.from({ length: 3000 }, () => ({ a: 0 })) })
  app.run((s) => s.n++)
  return { ...app, job: perform(app.inner, new Reader(app.inner), { command: 'travel', seq: 0 }) }
}

test('the app may commit while the scan before the panel’s first step back is under way', () => {
  const { store, run, recorder, kinds, job } = setUp()
  let steps = 0
  for (; !job.next().done; steps++) run((s) => s.rows.at(-1).a++)
  expect([steps > 3, store.state.n, store.state.rows.at(-1).a]).toEqual([true, 0, 0])
  recorder.resume()
  expect([store.state.rows.at(-1).a, new Set(kinds())]).toEqual([steps, new Set(['mutation'])])
})

test('what that scan finds is logged, and undone with the rest', () => {
  const { store, kinds, job } = setUp()
  toRaw(store.state.rows[2500]).a = 7
  while (!job.next().done);
  expect([kinds(), store.state.rows[2500].a]).toEqual([['mutation', 'write'], 0])
})
