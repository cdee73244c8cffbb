import fc from 'fast-check'
import { onTestFinished, vi } from 'vitest'
import Vuex from 'vuex'
import { finish, runInSlices } from '../../model/job'
import { locate, nodeOf } from '../../model/replica/reading'
import Treeline from '../index'
import { attachedTo, record } from '../record'
import { perform } from '../agent/commands'
import { Reader, replicate } from '../recorder/outbound/reader'

/** Seeded and quick. `npm run test:long` multiplies the runs and changes the seed. */
export function check(property, runs = 200) {
  const { TREELINE_SEED = 20, TREELINE_RUNS = 1 } = process.env
  return fc.assert(property, { seed: Number(TREELINE_SEED), numRuns: runs * Number(TREELINE_RUNS) })
}

/** What has been logged at a level during this test, as text. */
export function logged(level: 'warn' | 'error') {
  const lines = []
  const spy = vi.spyOn(console, level).mockImplementation((...parts) => lines.push(parts.join(' ')))
  onTestFinished(() => spy.mockRestore())
  return lines
}

export const libraries = [
  ['vuex-treeline', Treeline],
  ['Vuex', Vuex],
]

/** Records a store, with the panel's ways to it: `ask` for a command, `replica` for what it would hold. */
export function watched(store, options) {
  const recorder = record(store, options)
  const inner = attachedTo(store).recorder
  onTestFinished(() => recorder.stop())
  const replica = () => finish(replicate(new Reader(inner)))
  function ask(command, args) {
    const reader = new Reader(inner)
    finish(replicate(reader))
    return runInSlices(perform(inner, reader, { command, ...args }))
  }
  /** Writes a value at a path of `keys`, or with none deletes what is there. */
  function edit(steps, value = undefined) {
    const view = replica().at(inner.history.newest)
    const holder = locate(view, steps.slice(0, -1))
    const path = [...holder.path, { ...steps.at(-1), node: nodeOf(view, holder.value).id }]
    return ask('editValues', { steps: [{ path, value }] })
  }
  const kinds = () => recorder.entries.map(({ kind }) => kind)
  return { store, recorder, inner, replica, ask, edit, kinds }
}

/** A store whose one mutation, `run`, calls its payload with the state. */
export function scripted(library, state, options = {}, recordOptions = undefined) {
  const store = library.createStore({
    state,
    ...options,
    mutations: { run: (own, work) => work(own), ...options.mutations },
  })
  // The history holds a function weakly, and a replay needs it.
  const kept = new Set()
  onTestFinished(() => kept.clear())
  const run = (work) => (kept.add(work), store.commit('run', work))
  return { ...watched(store, recordOptions), run }
}

export const keys = (...names) =>
  names.map((key) => ({ in: typeof key === 'number' ? 'item' : 'prop', node: 0, key }))

export async function collectGarbage() {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve))
    globalThis.gc()
  }
}
