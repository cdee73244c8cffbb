/** Published plugins, with this package in Vuex's place. */
import { expect, test } from 'vitest'
import { node, write } from './consumer'

const PRELUDE = `
  const Vuex = require('vuex')
  if (!Vuex.defineModule) throw new Error('This is the real Vuex')
  const saved = new Map()
  const storage = { getItem: (key) => saved.get(key), setItem: (key, text) => saved.set(key, text), removeItem: (key) => saved.delete(key) }
  const cart = { namespaced: true, state: () => ({ n: 0 }), mutations: { add: (state) => state.n++ } }
  const print = (...values) => console.log(JSON.stringify(values))`

const output = (name, program) =>
  node([write(`${name}.cjs`, `${PRELUDE};(async () => {${program}})()`)])

test.each([
  ['vuex-persistedstate', `require('vuex-persistedstate')({ storage })`],
  ['vuex-persist', `new (require('vuex-persist').default)({ storage }).plugin`],
])('%s saves, restores, hears of reset and not of travel', (name, plugin) => {
  const program = `
    const make = () => Vuex.createStore({ strict: true, modules: { cart }, plugins: [${plugin}] })
    make().commit('cart/add')
    const store = make()
    const recorder = require('vuex/devtools').record(store)
    store.commit('cart/add')
    recorder.travel(0)
    const past = [store.state.cart.n, saved.get('vuex')]
    recorder.resume()
    store.reset()
    print(...past, saved.get('vuex'))`
  expect(output(name, program)).toBe(JSON.stringify([1, '{"cart":{"n":2}}', '{"cart":{"n":0}}']))
})

test('vuex-module-decorators drives a static and a dynamic module', () => {
  const program = `
    const { Module, VuexModule, Mutation, Action, getModule } = require('vuex-module-decorators')
    function define(options) {
      class Counter extends VuexModule {
        n = 1
        get twice() { return this.n * 2 }
        add(n) { this.n += n }
        async later(n) { this.add(n); return this.twice }
      }
      const on = (name) => [Counter.prototype, name, Object.getOwnPropertyDescriptor(Counter.prototype, name)]
      Mutation(...on('add'))
      Action(...on('later'))
      return Module({ namespaced: true, ...options })(Counter)
    }
    const Fixed = define({ name: 'fixed' })
    const store = new Vuex.Store({ modules: { fixed: Fixed } })
    const dynamic = getModule(define({ name: 'dynamic', dynamic: true, store }))
    print(await getModule(Fixed, store).later(1), await dynamic.later(2), store.state)`
  expect(output('decorators', program)).toBe(
    JSON.stringify([4, 6, { fixed: { n: 2 }, dynamic: { n: 3 } }]),
  )
})

test('vuex-pathify gets, sets and syncs by path', () => {
  const program = `
    const { default: pathify, make, sync, get } = require('vuex-pathify')
    const state = { name: 'a', address: { city: 'x' } }
    const store = Vuex.createStore({ plugins: [pathify.plugin], modules: { user: { namespaced: true, state, mutations: make.mutations(state), actions: make.actions(state) } } })
    store.set('user/address@city', 'y')
    sync('user/name').set.call({ $store: store, $nextTick() {} }, 'b')
    print(store.get('user/address@city'), store.state.user.name, Object.keys(get('user/*')))`
  expect(output('pathify', program)).toBe(JSON.stringify(['y', 'b', ['name', 'address']]))
})
