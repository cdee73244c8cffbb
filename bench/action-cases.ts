/** The cost of recording a store's own machinery: its actions, and its modules as they come. */
import { createPinia, defineStore } from 'pinia'
import { createApp } from 'vue'
import { record } from '../runtime/devtools'
import { repeat, same, sized, type Case, type Subject } from './case'
import { Vuex } from './libraries'

function asyncAction(isRecorded: boolean): Subject {
  const pinia = createPinia()
  createApp({}).use(pinia)
  const store = defineStore('counter', {
    state: () => ({ isBusy: false, n: 0 }),
    actions: {
      async add(by: number) {
        this.isBusy = true
        this.n += await Promise.resolve(by)
        this.isBusy = false
      },
    },
  })(pinia)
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
    name: 'A Pinia async action with three writes ÷ unrecorded',
    target: 4,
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
