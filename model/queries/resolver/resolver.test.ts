import { runInThisContext } from 'node:vm'
import { createPinia, defineStore } from 'pinia'
import { expect, test } from 'vitest'
import { libraries, watched } from '../../../runtime/testing'
import { lacksOf } from '../../format/abilities'
import { decodeView } from '../../replica/decode'
import { indexModules } from '../modules/module-index'
import { answerText } from './answer'
import { completions } from './complete'

function asking(store, from) {
  const recording = watched(store).replica()
  const index = indexModules(recording.modulesAt(recording.newest))
  const view = recording.at(recording.newest)
  return { view, from: index.find(from), lacks: lacksOf(recording.info) }
}

function shop(library = libraries[0][1]) {
  const paging = {
    namespaced: true,
    state: () => ({
      items: [{ name: 'fern' }, { name: 'moss' }],
      m: new Map().set(1, 'one').set('k', { n: 2 }),
      tags: new Set(['a']),
      'a.b': { "it's": 3 },
      none: null,
    }),
  }
  const cart = {
    namespaced: true,
    state: () => ({ query: 'q' }),
    getters: { subtotal: () => 1 },
    mutations: { ADD() {} },
    actions: { subtotal() {} },
    modules: { paging },
  }
  const store = library.createStore({ modules: { cart } })
  return { store, asked: asking(store, ['cart', 'paging']) }
}

test.each([
  'state.items.length',
  'state.items[1].name.length',
  'state?.items?.[0]?.name[0]',
  'state.items.at(-1)',
  'state.items["1"]',
  'state.m.get(1)',
  "state.m.get('k').n",
  'state.m.size',
  "state.m.has('1')",
  'state.tags.has("a")',
  "state['a.b']['it\\'s']",
  'rootState.cart.query',
  'store.state.cart.paging.none',
])('%s gives what it gives in code', (text) => {
  const { store, asked } = shop()
  const run = runInThisContext(`(state, rootState, store) => ${text}`)
  const { state, miss } = answerText(asked, text)
  expect(miss).toBeUndefined()
  expect(decodeView({ ...asked.view, root: state.value })).toEqual(
    run(store.state.cart.paging, store.state, store),
  )
})

test.each([
  ["getters['../subtotal']", 'getter cart/subtotal'],
  ['getters.$parent.subtotal', 'getter cart/subtotal'],
  ['rootGetters["cart/subtotal"]', 'getter cart/subtotal'],
  ["commit('../ADD', line)", 'mutation cart/ADD'],
  ["dispatch('cart/subtotal', null, { root: true })", 'action cart/subtotal'],
  ['../subtotal', 'action cart/subtotal,getter cart/subtotal'],
])('%s reaches %s', (text, expected) => {
  const { reached } = answerText(shop().asked, text)
  expect(reached.map(({ kind, type }) => `${kind} ${type}`).join()).toBe(expected)
})

test.each([
  ['state.$parent.qeury', 'cart has no key qeury', 'state.$parent.query'],
  ['state.itmes[0].name', 'no key itmes', 'state.items[0].name'],
  ['state.items.lenght', 'no key lenght', 'state.items.length'],
  ['state.a.b', 'no key a', "state['a.b']"],
  ["state.m.get('1')", 'no entry "1"', 'state.m.get(1)'],
  ['state.m.k', 'no key k', "state.m.get('k')"],
  ["getters['../subtotl']", 'No getter has the type cart/subtotl', "getters['../subtotal']"],
  ['state.items[5]', 'its length is 2', undefined],
  ['state.none.x', 'state.none is null', undefined],
  ['state.items.map((each) => each.name)', 'runs no code', undefined],
])('%s is a miss with its true reason', (text, reason, near) => {
  const answer = answerText(shop().asked, text)
  expect([answer.miss, answer.near[0]?.path]).toEqual([expect.stringContaining(reason), near])
})

test('every completion of a state path leads somewhere', () => {
  const { asked } = shop()
  const all = ['state.', 'state.m.', "state['a.b'].", 'state.items.'].flatMap((text) =>
    completions(asked, text),
  )
  expect(all).toEqual(expect.arrayContaining(['state.$parent', "state['a.b']", 'state.m.get(1)']))
  expect(all.filter((text) => !answerText(asked, text).state)).toEqual([])
  expect(completions(asked, 'state.a')).toEqual(["state['a.b']"])
})

test('Vuex is told that it has no relative paths, and is offered none', () => {
  const { asked } = shop(libraries[1][1])
  expect(answerText(asked, '../ADD')).toMatchObject({ lack: /no relative/, call: undefined })
  expect([...completions(asked, ''), ...completions(asked, 'state.')].join()).not.toMatch(
    /\.\.\/|\$/,
  )
})

test('on Pinia a name is the store’s own, or follows another store’s id', () => {
  const pinia = createPinia()
  defineStore('cart', { actions: { checkout() {} } })(pinia)
  defineStore('user', { actions: { rename() {} } })(pinia)
  const asked = asking(pinia, ['cart'])
  expect(answerText(asked, 'checkout').call).toEqual({ from: ['cart'], path: 'checkout' })
  expect(answerText(asked, 'user.rename').call).toEqual({ from: [], path: 'user/rename' })
  for (const text of ['renmae', '../user/rename'])
    expect(answerText(asked, text)).toMatchObject({ reached: [], near: [{ path: 'user/rename' }] })
})
