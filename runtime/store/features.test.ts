import { describe, expect, test, vi } from 'vitest'
import { ref } from 'vue'
import { createStore, mapState } from '../index'
import { logged, watched } from '../testing'

const counter = (extra = {}) => ({
  namespaced: true,
  state: () => ({ n: 0 }),
  getters: { twice: (s) => s.n * 2 },
  mutations: { add: (s) => s.n++ },
  ...extra,
})

test('a sub-store drives its module wherever that is mounted', () => {
  const store = createStore({ modules: { deep: { namespaced: true } } })
  store.registerModule(['deep', 'a'], counter({ subStore: 'count' }))
  store.subStores.count.commit('add')
  expect([store.subStores.count.state.n, store.subStores.count.getters.twice]).toEqual([1, 2])
  expect(() => store.registerModule('b', counter({ subStore: 'count' }))).toThrow(
    /"b" asks for subStore "count", which module "deep.a" has/,
  )
  store.unregisterModule(['deep', 'a'])
  expect(Object.keys(store.subStores)).toEqual([])
})

test('several modules answer one root mutation, each with its own state', () => {
  const module = () =>
    counter({ mutations: { bump: { root: true, handler: (s, n) => (s.n += n) } } })
  const store = createStore({ modules: { a: module(), b: module() } })
  store.commit('bump', 2)
  expect(store.state).toEqual({ a: { n: 2 }, b: { n: 2 } })
})

test('a module that answers one type twice leaves another module’s handler behind', () => {
  const store = createStore({ state: () => ({ n: 0 }), mutations: { 'a/add': (s) => s.n++ } })
  const mutations = { add() {}, 'a/add': { root: true, handler() {} } }
  store.registerModule('a', { namespaced: true, mutations })
  store.unregisterModule('a')
  store.commit('a/add')
  expect(store.state.n).toBe(1)
})

describe('reset', () => {
  function setUp() {
    const child = {
      state: { list: [new Set([1])] },
      mutations: { fill: (s) => (s.list[0].add(2), (s.extra = true)) },
    }
    const store = createStore({
      strict: true,
      modules: { a: counter({ modules: { child } }), b: counter() },
    })
    ;['a/add', 'a/fill', 'b/add'].forEach((type) => store.commit(type))
    return store
  }
  const first = { n: 0, child: { list: [new Set([1])] } }

  test('restores a module and its descendants, again and again', () => {
    const store = setUp()
    for (const path of ['a', ['a']]) {
      store.reset(path)
      expect(store.state).toEqual({ a: first, b: { n: 1 } })
      store.commit('a/fill')
    }
  })

  test('rewinds refs, and refs within them', () => {
    const store = createStore({ state: { a: ref({ b: ref(1) }) } })
    store.state.a.b++
    store.reset()
    expect(store.state.a.b).toBe(1)
  })

  test('of the whole store is one entry that subscribers hear of', () => {
    const { store, kinds } = watched(setUp())
    const subscriber = vi.fn()
    store.subscribe(subscriber)
    store.reset()
    expect([store.state, kinds(), subscriber.mock.calls.length]).toEqual([
      { a: first, b: { n: 0 } },
      ['reset'],
      1,
    ])
    expect(() => store.reset('nope')).toThrow('module "nope" is not registered')
  })
})

test('merged contexts and assets reach later modules, survive a hot update and never overwrite', async () => {
  const errors = logged('error')
  const withAction = () => counter({ actions: { where: (context) => context.where } })
  const store = createStore({ modules: { a: withAction() } })
  store.mergeInContext((path) =>
    path.length ? { where: path.join('/'), commit: 'clash' } : undefined,
  )
  store.mergeInModule((path) =>
    path.length ? { getters: { depth: () => path.length }, mutations: { add() {} } } : undefined,
  )
  store.registerModule(['a', 'b'], withAction())
  expect(errors).toHaveLength(4)
  store.hotUpdate({ modules: { a: withAction() } })
  store.commit('a/b/add')
  expect([
    await store.dispatch('a/b/where'),
    store.getters['a/depth'],
    store.getters['a/b/depth'],
    store.state.a.b.n,
  ]).toEqual(['a/b', 1, 2, 1])
})

test('mapState follows dots, and a real key wins', () => {
  const host = { $store: createStore({ state: { home: { screen: 1, tab: 2 }, 'home.tab': 3 } }) }
  const { screen, tab, none } = mapState({
    screen: 'home.screen',
    tab: 'home.tab',
    none: 'away.screen',
  })
  expect([screen, tab, none].map((each) => each.call(host))).toEqual([1, 3, undefined])
})

test.each([
  [
    'a bad asset',
    { modules: { inner: { getters: { bad: 1 } } } },
    '"getters.bad" in module "m.inner"',
  ],
  ['a missing import', { modules: { inner: undefined } }, 'module "m.inner" is undefined'],
  [
    'a state function that throws',
    { modules: { inner: { state: () => JSON.parse('{') } } },
    'JSON',
  ],
  ['a namespace function with no answer', { namespaced: false, namespace() {} }, 'gave no string'],
  ['a merge that throws', { modules: { boom: {} } }, 'boom'],
])('a registration that fails on %s leaves the store as it was', (_, extra, message) => {
  const store = createStore({ modules: { a: counter() } })
  store.mergeInContext((path) => {
    if (path.includes('boom')) throw new Error('boom')
  })
  const look = () =>
    JSON.stringify([
      store.state,
      store.getters,
      Object.keys(store._mutations),
      Object.keys(store._modulesNamespaceMap),
      store.hasModule('m'),
    ])
  const before = look()
  expect(() => store.registerModule('m', counter(extra))).toThrow(message)
  expect(() => store.registerModule(['no', 'm'], counter())).toThrow('Register module "no" first')
  expect(look()).toBe(before)
})

test.each([
  [Promise.resolve({}), 'Await it'],
  [{ default: {} }, 'default export'],
  [() => ({}), 'Call it'],
])('what is not yet a module gets a warning with the cure', (module, cure) => {
  const warnings = logged('warn')
  createStore({}).registerModule('m', module)
  expect(warnings).toEqual([expect.stringContaining(cure)])
})

describe('strict mode', () => {
  const setUp = () => (
    logged('warn'),
    createStore({
      strict: true,
      state: { cart: { lines: [{ n: 1 }], tags: new Map() } },
      mutations: { run: (s, work) => work(s) },
    })
  )

  test('names the path that was written, in what a mutation added too', () => {
    const store = setUp()
    store.commit('run', (s) => s.cart.lines.unshift({ inner: { n: 0 } }))
    expect(() => store.state.cart.lines[1].n++).toThrow('state.cart.lines[1].n')
    expect(() => store.state.cart.lines[0].inner.n++).toThrow('state.cart.lines[0].inner.n')
    expect(() => store.state.cart.tags.set('a', 1)).toThrow('state.cart.tags.get(a)')
  })

  test('lets an object that has left the state be written', () => {
    const store = setUp()
    const [line] = store.state.cart.lines
    store.commit('run', (s) => s.cart.lines.pop())
    expect(++line.n).toBe(2)
  })

  test('reads none of the rest of the state on a commit', () => {
    let reads = 0
    const big = new Proxy({ n: 1 }, { ownKeys: (target) => (reads++, Reflect.ownKeys(target)) })
    const store = createStore({
      strict: true,
      state: { big, n: 0 },
      mutations: { add: (s) => s.n++ },
    })
    expect(reads).toBeGreaterThan(0)
    reads = 0
    store.commit('add')
    expect(reads).toBe(0)
  })
})
