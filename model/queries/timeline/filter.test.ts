import { expect, test } from 'vitest'
import { createStore } from '../../../runtime/index'
import { watched } from '../../../runtime/testing'
import { findEntries } from './filter'
import { completeFilter, hintFor } from './filter-help'

function session() {
  const cart = {
    namespaced: true,
    state: () => ({ error: null, count: 0, discount: 0, byName: { 'a.b': 0 }, map: new Map() }),
    mutations: {
      set: (s, values) => Object.assign(s, values),
      put: (s) => s.map.set(1, s.byName['a.b']++),
    },
    actions: { checkout: ({ commit }) => commit('set', { error: { message: 'Declined' } }) },
  }
  const { store, replica } = watched(
    createStore({
      state: { theme: 'light' },
      mutations: { toggle: (s) => (s.theme = 'dark'), note() {} },
      modules: { cart },
    }),
  )
  store.commit('toggle')
  store.dispatch('cart/checkout')
  store.commit('cart/set', { discount: 5 })
  store.commit('note', { deep: [{ text: 'Two words' }] })
  store.commit('cart/put')
  return replica()
}

test.each([
  ['kind:mutation,', [1, 3, 4, 5, 6]],
  ['Kind:action', [2]],
  ['kind: action', [2]],
  ['kind:Actions', [2]],
  ['kind:action, mutation cart/set', [3, 4]],
  ['kind:mutation, toggle', [1]],
  ['kind: #4', [4]],
  ['-checkout module:cart', [3, 4, 6]],
  ['module:cart/', [2, 3, 4, 6]],
  ['path:state.cart.error', [3]],
  ['path:cart/error', [3]],
  ['path:error.message', [3]],
  ['path:cart.error.code', []],
  ['path:count', []],
  ['path:cart.byName["a.b"]', [6]],
  ['path:cart.map.get(1)', [6]],
  ['dark', [1]],
  ['LIGHT', [1]],
  ['declined', [3]],
  ['"two words"', [5]],
  ['#3', [3]],
  ['- toggle', [1]],
])('%s', (filter, seqs) => {
  expect(findEntries(session(), filter).map(({ seq }) => seq)).toEqual(seqs)
})

test.each([
  ['ki', ['kind:']],
  ['cart -kind:action,mu', ['cart -kind:action,mutation']],
  ['is:', ['is:failed', 'is:overwrite']],
  ['module:c', ['module:cart']],
  ['path:cart.d', ['path:cart.discount']],
  ['path:state.cart.byName.', ['path:state.cart.byName["a.b"]']],
  ['path:cart', []],
  ['toggle ', []],
])('%j is completed', (filter, expected) => {
  expect(completeFilter(session(), filter).map((each) => each.filter)).toEqual(expected)
})

test('a filter that can find nothing says why', () => {
  const recording = session()
  expect(hintFor(recording, 'kind:action,mutaton', false)).toContain('No kind is called “mutaton”')
  expect(hintFor(recording, 'path:cart.eror', true)).toContain('the state has nothing there')
  expect(hintFor(recording, 'type:toggle', true)).toContain('The fields are kind: module:')
  expect(hintFor(recording, 'path:cart.count', true)).toBeUndefined()
})
