import { instrument } from '@redux-devtools/instrument'
import { configureStore, createSlice } from '@reduxjs/toolkit'
import { record, type StoreRecorder } from '../runtime/devtools'
import { leaves, repeat, same, growing, type Case, type Subject } from './case'
import { Treeline, Vuex } from './libraries'
import { rootCommit } from './store-cases'

/** The last entry must have recorded its write, which added one to what `read` gives. */
function checkUndo(recorder: StoreRecorder, read: () => number): void {
  const now = read()
  recorder.travel(recorder.entries.at(-1)!.seq - 1)
  same(read(), now - 1)
}

/** With the default budget, already full. */
function recordedCommit(size: number): Subject {
  const { store, run, check } = rootCommit(Treeline, size)
  const recorder = record(store)
  let before = 0
  for (; (recorder.entries[0]?.seq ?? 1) === 1; before += 10_000) run(10_000)
  return {
    run,
    check: (count) => (check(before + count), same(recorder.entries.at(-1)!.seq, before + count)),
    checkAtEnd: () => checkUndo(recorder, () => store.state.n),
  }
}

function redux(size: number): Subject {
  const { reducer, actions } = createSlice({
    name: 'bench',
    initialState: { n: 0, rows: leaves(size) },
    reducers: { add: (state) => void state.n++ },
  })
  const store = configureStore({
    reducer,
    devTools: false,
    enhancers: (defaults) => defaults().concat(instrument(undefined, { maxAge: 50 })),
  })
  return {
    run: repeat(() => store.dispatch(actions.add())),
    check: (count) => same(store.getState().n, count),
  }
}

function push(length: number, recorded: boolean): Subject {
  const store = Treeline.createStore({
    state: { list: Array.from({ length }, () => 0) },
    mutations: { push: (state, item: number) => state.list.push(item) },
  })
  const recorder = recorded && record(store)
  return {
    run: repeat(() => store.commit('push', 1)),
    check: (count) => same(store.state.list.length - length, count),
    checkAtEnd: () => recorder && checkUndo(recorder, () => store.state.list.length),
  }
}

/** It must stop each time too. With the default secrets, that searches the whole state for them. */
function start(size: number, redactDefaults: boolean): Subject {
  const { store } = rootCommit(Treeline, size)
  let entries = 0
  const run = repeat(() => {
    const recorder = record(store, { redactDefaults })
    store.commit('add', 1)
    entries += recorder.entries.length
    recorder.stop()
  })
  return { run, check: (count) => same(entries, count) }
}

function clone(size: number): Subject {
  const state = { n: 0, rows: leaves(size) }
  let rows = 0
  return {
    run: repeat(() => (rows = structuredClone(state).rows.length)),
    check: () => same(rows, size / 10),
  }
}

/** Each entry writes a different leaf, so that the jump has as much to restore as it can. */
function writeLeaves(library: typeof Vuex, count: number, jump: boolean): Subject {
  const store = library.createStore({
    state: { rows: leaves(count * 10) },
    mutations: { add: (state, at: number) => state.rows[at]!.a!++ },
  })
  const commitAll = (): void => {
    for (let at = 0; at < count; at++) store.commit('add', at)
  }
  const last = (): unknown => store.state.rows[count - 1]!.a
  if (!jump) return { run: repeat(commitAll), check: (runs) => same(last(), runs) }
  const recorder = record(store)
  commitAll()
  let seq = count
  return {
    run: repeat(() => recorder.travel((seq = count - seq))),
    check: (runs) => same(last(), 1 - (runs % 2)),
  }
}

const batch = 5000

export const recorderCases: Case[] = [
  {
    name: 'Recorded commit, 100,000 leaves, evicting ÷ unrecorded Vuex',
    target: 2,
    batch,
    ours: () => recordedCommit(1e5),
    peer: () => rootCommit(Vuex, 1e5),
  },
  {
    long: true,
    name: 'Recorded commit ÷ Redux Toolkit with its instrument',
    batch,
    ours: () => recordedCommit(1e5),
    peer: () => redux(1e5),
  },
  ...growing([1e6, 1e7], (size, text) => ({
    name: `Recorded commit, ${text} leaves ÷ 1,000`,
    target: 1.5,
    batch,
    ours: () => recordedCommit(size),
    peer: () => recordedCommit(1000),
  })),
  ...growing([1e5, 1e6], (size, text) => ({
    name: `Recorded push on ${text} items ÷ unrecorded`,
    target: 2,
    batch,
    ours: () => push(size, true),
    peer: () => push(size, false),
  })),
  ...growing([1e5, 1e6], (size, text) => ({
    name: `Start recording, ${text} leaves ÷ \`structuredClone\``,
    target: 3,
    batch: 1,
    ours: () => start(size, false),
    peer: () => clone(size),
  })),
  {
    name: 'Start, search 100,000 leaves for secrets and stop ÷ `structuredClone`',
    batch: 1,
    ours: () => start(1e5, true),
    peer: () => clone(1e5),
  },
  ...growing([1e4, 1e5], (size, text) => ({
    name: `Jump ${text} entries ÷ Vuex committing them`,
    target: 2,
    batch: 1,
    ours: () => writeLeaves(Treeline, size, true),
    peer: () => writeLeaves(Vuex, size, false),
  })),
]
