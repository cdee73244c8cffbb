import { createPinia, defineStore } from 'pinia'
import { expect, test } from 'vitest'
import { createStore } from '../../../runtime/index'
import { watched } from '../../../runtime/testing'
import { finish } from '../../job'
import { EntryProblems } from '../problems/problems'
import { linksIn, modulesAround } from './module-graph'
import { indexModules } from './module-index'
import { matchingAssets, moduleMatches } from './search-modules'

const indexOf = (recording) => indexModules(recording.modulesAt(recording.newest))

test.each([
  ['checkout', ['cart/checkout']],
  ['cart/check', ['cart/checkout']],
  ['cart/delivery', ['cart.delivery']],
  ['cart › delivery', ['cart.delivery']],
  ['cart/shipping/', ['cart.delivery.shipping']],
])('a search of the tree for %s', (text, expected) => {
  const delivery = { modules: { shipping: { namespaced: true } } }
  const cart = { namespaced: true, actions: { checkout() {} }, modules: { delivery } }
  const index = indexOf(watched(createStore({ modules: { cart } })).replica())
  const found = [...index.byKey.values()].flatMap((module) => [
    ...(moduleMatches(module, text) ? [module.path.join('.')] : []),
    ...matchingAssets(module, text).map(({ type }) => type),
  ])
  expect(found).toEqual(expected)
})

test('the map of a large store has the selection, its neighbours and what it calls', async () => {
  const actions = { go: ({ dispatch }) => dispatch('/m3/stay'), stay() {} }
  const modules = Object.fromEntries(
    Array.from({ length: 313 }, (_, at) => [`m${at}`, { namespaced: true, actions }]),
  )
  const { store, replica } = watched(createStore({ modules }))
  await store.dispatch('m200/go')
  const index = indexOf(replica())
  const shown = modulesAround(
    index.stores[0],
    index.find(['m200']),
    linksIn(replica(), index.stores[0]),
  )
  const names = Array.from(shown, ({ path }) => path.join())
  expect(names).toEqual(expect.arrayContaining(['', 'm199', 'm200', 'm201', 'm3']))
  expect(names.length).toBeLessThan(12)
})

test('a Pinia store is linked to those that it calls or uses', () => {
  const pinia = createPinia()
  const user = defineStore('user', { actions: { charge() {} } })(pinia)
  const cart = defineStore('cart', { actions: { pay: () => user.charge() } })(pinia)
  const { replica } = watched(pinia)
  cart.pay()
  const recording = replica()
  const modules = recording
    .modulesAt(recording.newest)
    .map((each) => (each.path[0] === 'user' ? { ...each, uses: [['cart']] } : each))
  const links = linksIn(recording, indexModules(modules))
  expect(links.map(({ from, to, count }) => `${from.path} ${to.path} ${count}`)).toEqual([
    'cart user 1',
    'user cart 0',
  ])
})

test('a getter that reads a getter which is not there is a problem', () => {
  const getters = {
    cost: (_, own) => own['../subtotl'],
    far: (_, own, state, root) => root['cart/totl'],
    sound: (_, own) => [own['../subtotal'], 'optional' in own, String(own), own.__v_isRef],
  }
  const cart = {
    namespaced: true,
    getters: { subtotal: () => 1 },
    modules: { shipping: { namespaced: true, getters } },
  }
  const { store, replica } = watched(createStore({ modules: { cart } }))
  for (const name of [...Object.keys(getters), 'readByTheApp'])
    void store.getters[`cart/shipping/${name}`]
  expect(finish(new EntryProblems(replica()).update()).map(({ detail }) => detail)).toEqual([
    '../subtotl in the getter cart/shipping/cost',
    'cart/totl in the getter cart/shipping/far',
  ])
})
