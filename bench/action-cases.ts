/** The cost of recording a store's own machinery: its actions, and its modules as they come. */
import { createPinia, defineStore } from 'pinia'
import { createApp } from 'vue'
import { record } from '../runtime/devtools'
import { repeat, same, sized, type Case, type Subject } from './case'
import { evaluate } from './edited'
import { Vuex } from './libraries'

const COUNTER = `import {} from 'vue'
export default {
  state: () => ({ isBusy: false, n: 0 }),
  actions: {
    async add(by) {
      this.isBusy = true
      this.n += await Promise.resolve(by)
      this.isBusy = false
    },
  },
}`

interface Counter {
  state(): { n: number }
  actions: { add(by: number): Promise<void> }
}

/** Code that is not edited carries no cause, so each write after the `await` costs a look at the stack. */
function asyncAction(isRecorded: boolean, isEdited = false): Subject {
  const pinia = createPinia()
  createApp({}).use(pinia)
  const store = defineStore('counter', evaluate<Counter>(COUNTER, isEdited))(pinia)
  const recorder = isRecorded && record(pinia)
  return {
    async run(count) {
      for (let done = 0; done < count; done++) await store.add(1)
    },
    check(count) {
      same(store.n, count)
      if (recorder) same(recorder.entries.at(-1)!.cause, recorder.entries.at(-3)!.seq)
    },
  }
}

function register(size: number, isRecorded: boolean): Subject {
  let written = 0
  const run = repeat(() => {
    const store = Vuex.createStore<Record<string, { n: number }>>({})
    const recorder = isRecorded && record(store)
    for (let at = 0; at < size; at++)
      store.registerModule(`m${at}`, {
        namespaced: true,
        state: () => ({ n: 0 }),
        mutations: { add: (state: { n: number }) => state.n++ },
        actions: { add: ({ commit }) => commit('add') },
      })
    store.commit('m0/add')
    written += store.state.m0!.n
    if (!recorder) return
    same(recorder.entries.length, size + 1)
    recorder.stop()
  })
  return { run, check: (count) => same(written, count) }
}

export const actionCases: Case[] = [
  {
    name: 'A Pinia async action with three writes, under the Vite plugin ÷ unrecorded',
    target: 4,
    development: true,
    batch: 500,
    ours: () => asyncAction(true, true),
    peer: () => asyncAction(false),
  },
  {
    name: 'The same async action without the plugin ÷ unrecorded',
    development: true,
    batch: 500,
    ours: () => asyncAction(true),
    peer: () => asyncAction(false),
  },
  ...sized([1000, 4000], (size, text) => ({
    name: `Register ${text} modules on Vuex ÷ unrecorded`,
    long: size > 1000,
    target: 5,
    batch: 1,
    ours: () => register(size, true),
    peer: () => register(size, false),
  })),
]
