/** What apps rely on. Each test runs on Vuex too, so that it cannot be wrong about Vuex. */
import { describe, expect, test, vi } from 'vitest'
import { computed, effectScope, markRaw, nextTick, ref, toRaw } from 'vue'
import Vuex from 'vuex'
import Treeline from '../index'
import { libraries, logged } from '../testing'

const counter = (extra = {}) => ({
  state: () => ({ n: 0 }),
  getters: { twice: (s) => s.n * 2 },
  mutations: { add: (s, n = 1) => (s.n += n) },
  ...extra,
})

test('the default export has what Vuex’s has', () => {
  expect(Object.keys(Treeline).sort()).toEqual(Object.keys(Vuex).sort())
})

describe.each(libraries)('%s', (_, library) => {
  const {
    createStore,
    Store,
    mapState,
    mapGetters,
    mapMutations,
    createNamespacedHelpers,
    createLogger,
  } = library

  test('dispatch gives a promise, an array for a shared type, and throws what an action throws', async () => {
    const errors = logged('error')
    const fail = () => {
      throw new Error('now')
    }
    const store = createStore({
      actions: { a: () => 1, fail },
      modules: { m: { actions: { a: async () => 2 } } },
    })
    expect(await store.dispatch('a')).toEqual([1, 2])
    expect(() => store.dispatch('fail')).toThrow('now')
    expect(store.dispatch('none')).toBeUndefined()
    expect(errors).toEqual(['[vuex] unknown action type: none'])
  })

  test('commit is bound, calls the prototype’s, and handlers get the store as this', () => {
    const calls = []
    class Logged extends Store {
      commit(...args) {
        calls.push(args[0])
        return super.commit(...args)
      }
    }
    const store = new Logged({
      mutations: {
        who() {
          calls.push(this)
        },
      },
    })
    const { commit } = store
    commit({ type: 'who' })
    expect(calls).toEqual([{ type: 'who' }, store])
  })

  test('getters are lazy, cached, enumerable and outlive the scope that registered them', () => {
    const twice = vi.fn((s) => s.n * 2)
    const store = createStore({})
    const scope = effectScope()
    scope.run(() => store.registerModule('m', counter({ getters: { twice } })))
    expect(twice).not.toHaveBeenCalled()
    scope.run(() => store.getters.twice)
    scope.stop()
    store.commit('add')
    store.getters.extra = 1
    expect([{ ...store.getters }, store.getters.twice, twice.mock.calls.length]).toEqual([
      { twice: 2, extra: 1 },
      2,
      2,
    ])
  })

  test('a getter that lists getters, or asks for a module, follows registrations', () => {
    const list = (getters) => Object.keys(getters).filter((type) => type.endsWith('twice')).length
    const getters = {
      local: (_s, own) => list(own),
      root: (_s, _own, _r, all) => list(all),
      has: () => store.hasModule(['a', 'm']),
    }
    const store = createStore({ modules: { a: { namespaced: true, getters } } })
    const look = () => Object.keys(getters).map((name) => store.getters[`a/${name}`])
    expect(look()).toEqual([0, 0, false])
    store.registerModule(['a', 'm'], counter())
    expect(look()).toEqual([1, 1, true])
  })

  test('a spy on the store gets unknown global types, and the calls of dynamic modules', () => {
    const store = createStore({
      modules: {
        a: {
          namespaced: true,
          actions: { go: ({ commit }) => commit('toast', 1, { root: true }) },
        },
      },
    })
    store.commit = vi.fn()
    store.registerModule('m', counter({ actions: { go: ({ commit }) => commit('add') } }))
    store.dispatch('a/go')
    store.dispatch('go')
    expect(store.commit.mock.calls.map(([type]) => type)).toEqual(['toast', 'add'])
  })

  test('handlers that a plugin wrapped leave with their module', () => {
    logged('error')
    const store = createStore(counter())
    store.registerModule('m', counter())
    store._mutations.add = store._mutations.add.map((handler) => (payload) => handler(payload))
    store.unregisterModule('m')
    store.commit('add')
    expect([store._mutations.add.length, store.state.n]).toEqual([1, 1])
  })

  test('the logger’s earlier state keeps the earlier values of refs and instances', () => {
    const log = vi.fn()
    const state = {
      n: ref(0),
      user: new (class {
        name = 'a'
      })(),
    }
    const plugins = [createLogger({ logger: { log, groupCollapsed() {}, groupEnd() {} } })]
    createStore({ state, plugins, mutations: { go: (s) => (s.n++, (s.user.name = 'b')) } }).commit(
      'go',
    )
    expect(log.mock.calls[0][2]).toEqual({ n: 0, user: { name: 'a' } })
  })

  test('the state is adopted, with refs unwrapped and raw objects left raw', () => {
    const state = { n: ref(1), sum: computed(() => 5), chart: markRaw({}) }
    const store = createStore({ state })
    expect(toRaw(store.state)).toBe(state)
    expect([store.state.n, store.state.sum, store.state.chart === state.chart]).toEqual([
      1,
      5,
      true,
    ])
    expect(() => (store.state = {})).toThrow(
      '[vuex] use store.replaceState() to explicit replace store state.',
    )
  })

  test('a subscriber may leave while called, and replaceState tells none', () => {
    const store = createStore(counter())
    const heard = []
    const leave = store.subscribe(() => (heard.push('first'), leave()))
    store.subscribe(() => heard.push('second'))
    store.subscribe(() => heard.push('ahead'), { prepend: true })
    store.commit('add')
    store.replaceState({ n: 0 })
    store.commit('add')
    expect(heard).toEqual(['ahead', 'first', 'second', 'ahead', 'second'])
  })

  test('watch follows state and getters', async () => {
    const store = createStore(counter())
    const seen = []
    store.watch(
      (state, getters) => state.n + getters.twice,
      (value, old) => seen.push([value, old]),
    )
    store.commit('add')
    await nextTick()
    expect(seen).toEqual([[3, 0]])
  })

  test('strict mode throws after the write has landed', () => {
    logged('warn')
    const store = createStore(counter({ strict: true }))
    expect(() => (store.state.n = 4)).toThrow(
      '[vuex] do not mutate vuex store state outside mutation handlers.',
    )
    expect(store.state.n).toBe(4)
    store._withCommit(() => store.state.n++)
    expect(store.state.n).toBe(5)
  })

  test('a module may be a class with statics, and preserveState keeps what is there', () => {
    class Module {
      static namespaced = true
      static state = { n: 0 }
      static getters = { n: (s) => s.n }
    }
    const store = createStore({ state: { m: { n: 8 } } })
    store.registerModule('m', Module, { preserveState: true })
    expect(store.getters['m/n']).toBe(8)
  })

  test('a malformed asset is named', () => {
    expect(() => createStore({ modules: { a: { actions: { go: 1 } } } })).toThrow(
      '[vuex] actions should be function or object with "handler" function but "actions.go" in module "a" is 1.',
    )
  })

  test('helpers take arrays, objects and functions, and work on a mock store', () => {
    const commit = vi.fn()
    const host = {
      $store: {
        getters: { 'a/twice': 4 },
        _modulesNamespaceMap: {
          'a/': { context: { state: { n: 2 }, getters: { twice: 4 }, commit } },
        },
      },
    }
    expect(
      mapGetters('a', ['twice']).twice.call({
        $store: { ...host.$store, _modulesNamespaceMap: { 'a/': {} } },
      }),
    ).toBe(4)
    const computeds = {
      ...mapState('a', ['n']),
      ...mapState('a/', { sum: (s, g) => s.n + g.twice }),
      ...mapGetters('a', { double: 'twice' }),
    }
    expect(Object.values(computeds).map((each) => [each.call(host), each.vuex])).toEqual([
      [2, true],
      [6, true],
      [4, true],
    ])
    createNamespacedHelpers('a').mapMutations(['add']).add.call(host, 1)
    mapMutations('a', { twice: (own, n) => own('add', n * 2) }).twice.call(host, 2)
    expect(commit.mock.calls).toEqual([
      ['add', 1],
      ['add', 4],
    ])
  })

  test('plugins can read the private fields, and replace a module’s context', () => {
    const definition = counter({ namespaced: true, actions: { go() {} } })
    const store = createStore({ modules: { a: definition } })
    const module = store._modulesNamespaceMap['a/']
    const children = []
    store._modules.root.forEachChild((child, key) => children.push([key, child === module]))
    expect([
      children,
      module._rawModule === definition,
      store._modules.root._children.a === module,
    ]).toEqual([[['a', true]], true, true])
    expect([
      store._mutations['a/add'].length,
      Object.keys(store._actions),
      store._state.data === store.state,
    ]).toEqual([1, ['a/go'], true])
    module.context = new Proxy(module.context, {
      get: (target, key) => (key === 'state' ? { n: 'other' } : target[key]),
    })
    expect(mapState('a', ['n']).n.call({ $store: store })).toBe('other')
  })

  test('the logger gives the state before and after', () => {
    const log = vi.fn()
    createStore(
      counter({ plugins: [createLogger({ logger: { log, groupCollapsed() {}, groupEnd() {} } })] }),
    ).commit('add', 2)
    expect(log.mock.calls.map((call) => call[2])).toEqual([
      { n: 0 },
      { type: 'add', payload: 2 },
      { n: 2 },
    ])
  })
})

describe('defects of Vuex that are not copied', () => {
  const { createStore } = Treeline

  test('registering a module leaves other getters cached', () => {
    const twice = vi.fn((s) => s.n * 2)
    const store = createStore(counter({ getters: { twice } }))
    void store.getters.twice
    store.registerModule('m', {})
    store.unregisterModule('m')
    expect([store.getters.twice, twice.mock.calls.length]).toEqual([0, 1])
  })

  test('a computed follows a late getter, replaceState and hotUpdate', () => {
    const store = createStore({})
    const twice = computed(() => store.getters.twice)
    const seen = [twice.value]
    store.registerModule('m', counter())
    seen.push(twice.value)
    store.replaceState({ m: { n: 2 } })
    seen.push(twice.value)
    store.hotUpdate({ modules: { m: { getters: { twice: (s) => s.n * 20 } } } })
    expect([...seen, twice.value]).toEqual([undefined, 0, 4, 40])
  })

  test('a throw leaves strict mode on, and reaches error subscribers', () => {
    logged('warn')
    const fail = () => {
      throw new Error('no')
    }
    const store = createStore({
      strict: true,
      state: { n: 0 },
      mutations: { fail },
      actions: { fail },
    })
    const error = vi.fn()
    store.subscribeAction({ error })
    expect(() => store.commit('fail')).toThrow('no')
    expect(() => store.dispatch('fail')).toThrow('no')
    expect(() => store.state.n++).toThrow('do not mutate')
    expect(error).toHaveBeenCalledOnce()
  })

  test('a path registered twice runs once, and a static module keeps its state', () => {
    logged('warn')
    const store = createStore({ modules: { fixed: { state: { n: 1 } } } })
    store.registerModule('m', counter())
    store.registerModule('m', counter())
    store.commit('add')
    store.unregisterModule('fixed')
    expect(store.state).toEqual({ fixed: { n: 1 }, m: { n: 1 } })
    expect(store.hasModule(['no', 'such', 'module'])).toBe(false)
  })

  test.each(['__proto__', 'hasOwnProperty'])('a module keyed %s is refused', (key) => {
    const store = createStore({})
    expect(() => store.registerModule(key, counter())).toThrow('reserves')
    expect(Reflect.ownKeys(store.state)).toEqual([])
  })
})
