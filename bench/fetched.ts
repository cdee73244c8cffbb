/** What apps fetch and commit, and a store of each kind to commit it to. */
import { createPinia, defineStore } from 'pinia'
import { createApp } from 'vue'
import { record, type RecordOptions, type StoreRecorder } from '../runtime/devtools'
import { Treeline, Vuex, type Library } from './libraries'

export interface Row {
  id: number
  title: string
  price: number
  done: boolean
  author: { id: number; name: string }
  tags: string[]
}

const TAGS = ['new', 'sale', 'popular', 'staff pick']

/** Rows of three objects each. From one poll to the next, 1% of them change. */
export const response = (count: number, poll = 0): string =>
  JSON.stringify(
    Array.from({ length: count }, (_, id): Row => ({
      id,
      title: `The title of article number ${id}`,
      price: 10 + (id % 90) + 0.5 + Math.floor((poll + (id % 100)) / 100),
      done: id % 3 === 0,
      author: { id: id % 50, name: `Author ${id % 50}` },
      tags: TAGS.slice(0, 1 + (id % 3)),
    })),
  )

export interface ListStore {
  set(rows: Row[]): void
  rows(): Row[]
  record(options?: RecordOptions): StoreRecorder
}

function vuexStore(library: Library): ListStore {
  const store = library.createStore({
    state: { rows: [] as Row[] },
    mutations: { set: (state, rows: Row[]) => void (state.rows = rows) },
  })
  return {
    set: (rows) => store.commit('set', rows),
    rows: () => store.state.rows,
    record: (options) => record(store, options),
  }
}

function piniaStore(): ListStore {
  const pinia = createPinia()
  createApp({}).use(pinia)
  const store = defineStore('list', {
    state: () => ({ rows: [] as Row[] }),
    actions: {
      set(rows: Row[]) {
        this.rows = rows
      },
    },
  })(pinia)
  return {
    set: (rows) => store.set(rows),
    rows: () => store.rows,
    record: (options) => record(pinia, options),
  }
}

export const listStores: Record<string, () => ListStore> = {
  Treeline: () => vuexStore(Treeline),
  Vuex: () => vuexStore(Vuex),
  Pinia: piniaStore,
}

/** A case for each kind of store. */
export const onEachStore = <Made>(make: (name: string, create: () => ListStore) => Made): Made[] =>
  Object.entries(listStores).map(([name, create]) => make(name, create))
