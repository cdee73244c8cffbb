import { createPinia, defineStore } from 'pinia'
import { reactive } from 'vue'
import type { ActionContext, Module, Store, StoreOptions } from '../runtime/index'
import { leaves, repeat, same, growing, type Case, type Subject } from './case'
import { leastStore } from './least-store'
import { Treeline, Vuex, type Library } from './libraries'

interface Counter {
  n: number
}

const counter = (modules = {}): Module<Counter, unknown> => ({
  namespaced: true,
  state: () => ({ n: 0 }),
  getters: { twice: (state) => state.n * 2, odd: (state) => state.n % 2 === 1 },
  mutations: { add: (state, by: number) => (state.n += by), clear: (state) => (state.n = 0) },
  actions: { add: ({ commit }, by: number) => commit('add', by), context: (context) => context },
  modules,
})

export function rootCommit(
  library: Library,
  size = 0,
  strict = false,
): Subject & { store: Store<Counter> } {
  const store = library.createStore({
    strict,
    state: { n: 0, rows: leaves(size) },
    mutations: { add: (state, by: number) => (state.n += by) },
  })
  return {
    store,
    run: repeat(() => store.commit('add', 1)),
    check: (count) => same(store.state.n, count),
  }
}

function deep(library: Library): {
  store: Store<unknown>
  context: ActionContext<Counter, unknown>
  parent: Counter
} {
  const store = library.createStore({ modules: { a: counter({ b: counter({ c: counter() }) }) } })
  const { context } = (
    store as unknown as {
      _modulesNamespaceMap: Record<string, { context: ActionContext<Counter, unknown> }>
    }
  )._modulesNamespaceMap['a/b/c/']!
  return { store, context, parent: (store.state as { a: { b: Counter } }).a.b }
}

function localCommit(library: Library, path = 'add'): Subject {
  const { context, parent } = deep(library)
  return {
    run: repeat(() => context.commit(path, 1)),
    check: (count) => same(context.state.n + parent.n, count),
  }
}

function dispatch(library: Library): Subject {
  const { store, context } = deep(library)
  return {
    async run(count) {
      for (let done = 0; done < count; done++) await store.dispatch('a/b/c/add', 1)
    },
    check: (count) => same(context.state.n, count),
  }
}

function getter(library: Library): Subject {
  const { context } = deep(library)
  context.commit('add', 1)
  let sum = 0
  return {
    run: repeat(() => (sum += context.getters.twice)),
    check: (count) => same(sum, count * 2),
  }
}

function storeGetter(library: Library): Subject {
  const { store, context } = deep(library)
  context.commit('add', 1)
  let sum = 0
  return {
    run: repeat(() => (sum += store.getters['a/b/c/twice'])),
    check: (count) => same(sum, count * 2),
  }
}

export const withModules = (count: number, prefix = 'm'): StoreOptions<object> => ({
  modules: Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`${prefix}${index}`, counter()]),
  ),
})

function create(make: (options: StoreOptions<object>) => object, count: number): Subject {
  const options = withModules(count)
  let store: object
  return {
    run: repeat(() => (store = make(options))),
    check: () => same((store as Store<object>).getters[`m${count - 1}/twice`], 0),
  }
}

function register(count: number): Subject {
  const store = Treeline.createStore(withModules(count))
  const module = counter()
  let seen = 0
  const run = repeat(() => {
    store.registerModule('extra', module)
    seen += Number('extra' in store.state)
    store.unregisterModule('extra')
  })
  return { run, check: (operations) => same(seen, operations) }
}

function floor(): Subject {
  const state = reactive({ n: 0 })
  return { run: repeat(() => (state.n += 1)), check: (count) => same(state.n, count) }
}

function pinia(): Subject {
  const store = defineStore('counter', {
    state: () => ({ n: 0 }),
    actions: {
      add(by: number) {
        this.n += by
      },
    },
  })(createPinia())
  return { run: repeat(() => store.add(1)), check: (count) => same(store.n, count) }
}

const against = (make: (library: Library) => Subject): Pick<Case, 'ours' | 'peer'> => ({
  ours: () => make(Treeline),
  peer: () => make(Vuex),
})
const batch = 5000

export const storeCases: Case[] = [
  { name: 'Commit at the root ÷ Vuex', target: 1, batch, ...against(rootCommit) },
  {
    long: true,
    name: 'Commit at the root ÷ a Pinia action',
    batch,
    ours: () => rootCommit(Treeline),
    peer: pinia,
  },
  {
    long: true,
    name: 'Commit at the root ÷ a bare reactive write',
    batch,
    ours: () => rootCommit(Treeline),
    peer: floor,
  },
  { name: 'Local commit three modules deep ÷ Vuex', target: 0.8, batch, ...against(localCommit) },
  {
    name: "`commit('../x')` ÷ our local commit",
    target: 1.1,
    batch,
    ours: () => localCommit(Treeline, '../add'),
    peer: () => localCommit(Treeline),
  },
  { name: 'Dispatch three modules deep ÷ Vuex', target: 0.7, batch, ...against(dispatch) },
  { name: 'Read a cached local getter ÷ Vuex', target: 1, batch, ...against(getter) },
  { name: 'Read a cached getter of the store ÷ Vuex', batch, ...against(storeGetter) },
  ...growing([1000, 10_000], (count, text) => ({
    name: `Create a store of ${text} modules ÷ Vuex`,
    target: 0.7,
    batch: 1,
    ...against((library) => create(library.createStore, count)),
  })),
  {
    long: true,
    name: 'The floor for creating a store of 1,000 modules ÷ Vuex',
    batch: 1,
    ours: () => create(leastStore, 1000),
    peer: () => create(Vuex.createStore, 1000),
  },
  ...growing([5000, 50_000], (count, text) => ({
    name: `Register and remove among ${text} ÷ among 100`,
    target: 2,
    batch: 200,
    ours: () => register(count),
    peer: () => register(100),
  })),
  {
    long: true,
    name: 'Strict commit, 100,000 leaves ÷ Vuex (development)',
    target: 0.001,
    batch: 1,
    development: true,
    ...against((library) => rootCommit(library, 1e5, true)),
  },
  {
    long: true,
    name: 'Strict commit, 1,000,000 leaves ÷ 100,000 (development)',
    batch,
    development: true,
    ours: () => rootCommit(Treeline, 1e6, true),
    peer: () => rootCommit(Treeline, 1e5, true),
  },
]
