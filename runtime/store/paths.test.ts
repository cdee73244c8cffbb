import { describe, expect, test } from 'vitest'
import { computed, toRaw } from 'vue'
import { createStore, mapActions, mapGetters, mapState } from '../index'
import { logged } from '../testing'

const leaf = (extra = {}) => ({ namespaced: true, state: () => ({ value: 3 }), ...extra })
const nested = (baz, foo = {}) =>
  createStore({
    state: { value: 0 },
    modules: {
      foo: {
        namespaced: true,
        state: { value: 1 },
        ...foo,
        modules: { bar: { state: { value: 2 }, modules: { baz } } },
      },
    },
  })

describe('state.$parent', () => {
  test('climbs modules, chains, and is undefined at the root', () => {
    const store = nested(
      leaf({
        getters: {
          up: (s) => [s.$parent.value, s['..'].$parent.value, s.$parent.$parent.$parent.$parent],
        },
      }),
    )
    expect(store.getters['foo/baz/up']).toEqual([2, 1, undefined])
  })

  test('is reactive, takes writes and survives replaceState', () => {
    const store = nested(
      leaf({
        getters: { up: (s) => s.$parent.value },
        mutations: { set: (s, n) => (s.$parent.value = n) },
      }),
    )
    expect(store.getters['foo/baz/up']).toBe(2)
    store.commit('foo/baz/set', 5)
    expect(store.getters['foo/baz/up']).toBe(5)
    store.replaceState({ foo: { bar: { value: 9, baz: {} } } })
    expect(store.getters['foo/baz/up']).toBe(9)
    expect(mapState('foo/baz', { up: (s) => s.$parent.value }).up.call({ $store: store })).toBe(9)
  })

  test('stays out of keys, spreads, JSON and clones, and keeps identity', () => {
    const store = nested(leaf({ getters: { own: (s) => s } }))
    const state = store.getters['foo/baz/own']
    expect(state).toBe(store.state.foo.bar.baz)
    for (const copy of [
      { ...state },
      JSON.parse(JSON.stringify(state)),
      structuredClone(toRaw(state)),
    ]) {
      expect(Reflect.ownKeys(copy)).toEqual(['value'])
    }
  })

  test('loses to a real key of that name', () => {
    const store = nested(leaf({ state: { $parent: 'mine' }, getters: { up: (s) => s.$parent } }))
    expect(store.getters['foo/baz/up']).toBe('mine')
  })

  test('is each mount’s own for a shared or a frozen state object', () => {
    const warnings = logged('warn')
    for (const state of [{ n: 1 }, Object.freeze({ n: 1 })]) {
      const child = { namespaced: true, state, getters: { up: (s) => s.$parent.id } }
      const parent = (id) => ({ namespaced: true, state: { id }, modules: { child } })
      const store = createStore({ modules: { a: parent('a'), b: parent('b') } })
      expect([store.getters['a/child/up'], store.getters['b/child/up']]).toEqual(['a', 'b'])
    }
    expect(warnings).toEqual([expect.stringContaining('state: () => ({ … })')])
  })
})

describe('getters', () => {
  test('reach the enclosing scope, whose keys never enumerate', () => {
    const getters = {
      all: (_, g) => [
        g['..'].total,
        g.$parent.$parent['foo/total'],
        g.$parent.$parent.$parent,
        Object.keys(g),
      ],
    }
    expect(
      nested(leaf({ getters }), { getters: { total: () => 7 } }).getters['foo/baz/all'],
    ).toEqual([7, 7, undefined, ['all']])
  })

  test('follow a sibling that comes and goes', () => {
    const store = createStore({
      modules: { a: leaf({ getters: { seen: (_, g) => g['../b/value'] } }) },
    })
    const seen = computed(() => store.getters['a/seen'])
    expect(seen.value).toBeUndefined()
    store.registerModule('b', leaf({ getters: { value: (s) => s.value } }))
    expect(seen.value).toBe(3)
    store.unregisterModule('b')
    expect(seen.value).toBeUndefined()
  })
})

test('a namespace function names each kind, and is climbed as one scope', async () => {
  const namespace = (type, kind) =>
    kind === 'mutation'
      ? `CART_${type.toUpperCase()}`
      : `cart${type[0].toUpperCase()}${type.slice(1)}`
  const store = createStore({
    actions: { log: (_, n) => `logged ${n}` },
    modules: {
      cart: {
        namespace,
        state: { n: 0 },
        getters: { count: (s) => s.n },
        mutations: { add: (s) => s.n++ },
        actions: {
          add: ({ commit, dispatch, getters }) => (
            commit('add'),
            dispatch('../log', getters.count)
          ),
        },
      },
    },
  })
  expect(await store.dispatch('cartAdd')).toBe('logged 1')
  store.commit('CART_ADD')
  const host = { $store: store }
  expect(mapGetters(['cart'], ['count']).count.call(host)).toBe(2)
  expect(await mapActions(['cart'], { log: '../log' }).log.call(host, 5)).toBe('logged 5')
})

test('object style resolves its type and leaves the payload as it is', () => {
  const payload = { type: '../set', n: 1 }
  const store = nested(leaf({ actions: { go: ({ commit }) => commit(payload) } }), {
    mutations: { set() {} },
  })
  const heard = []
  store.subscribe((mutation) => heard.push(mutation))
  store.dispatch('foo/baz/go')
  expect(heard).toEqual([{ type: 'foo/set', payload: { type: '../set', n: 1 } }])
})

test('a miss names the path, the module, the type tried and what climbing by modules reaches', () => {
  const errors = logged('error')
  nested(leaf({ actions: { go: ({ dispatch }) => dispatch('../../find') } }), {
    actions: { find() {} },
  }).dispatch('foo/baz/go')
  expect(errors).toEqual([
    expect.stringMatching(
      /unknown local action type: \.\.\/\.\.\/find, global type: find[^]*"foo\.bar\.baz"[^]*"\.\.\/find" \(foo\/find\)/,
    ),
  ])
})
