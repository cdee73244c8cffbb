/** One app on each kind of store. The first release recorded these, so they must not change. */
import { inspect } from 'node:util'
import { createPinia, defineStore } from 'pinia'
import { createApp, ref, toRaw } from 'vue'
import Vuex from 'vuex'
import { plain } from '../../runtime/suite/testing/plain'

/** A state as one line of text, which keeps Maps, Dates and the like apart. */
export const described = (state) =>
  inspect(plain(state), { depth: null, breakLength: Infinity, compact: true })

export const KINDS = ['treeline', 'vuex', 'pinia-options', 'pinia-setup']

const firstState = () => ({
  lines: [],
  picked: null,
  tags: new Set(['new']),
  prices: new Map([[1, 2n ** 70n]]),
  at: new Date(0),
  note: 'naïve 🌲',
  odd: NaN,
})

function add(state, id) {
  state.lines.push({ id, quantity: 1 })
  state.picked = state.lines.at(-1)
  state.tags.add(`line ${id}`)
}

function vuexApp(library) {
  const root = library.createStore({
    devtools: false,
    modules: {
      cart: {
        namespaced: true,
        state: firstState,
        getters: { count: (state) => state.lines.length },
        mutations: {
          add,
          addAround(state, id) {
            state.note = 'before'
            this.commit('cart/add', id)
            state.note = 'after'
          },
        },
        actions: {
          async buy({ commit }, id) {
            await Promise.resolve()
            commit('add', id)
            if (id < 0) throw new Error('No stock')
          },
        },
      },
    },
  })
  const extra = { namespaced: true, state: () => ({ n: 1 }) }
  return {
    root,
    state: () => root.state,
    buy: (id) => root.dispatch('cart/buy', id),
    count: () => root.getters['cart/count'],
    ownSteps: [
      () => root.commit('cart/addAround', 3),
      () => root.commit('cart/missing'),
      () => root.registerModule('extra', extra),
      () =>
        root.hotUpdate({ modules: { extra: { namespaced: true, getters: { n: (s) => s.n } } } }),
      () => root.unregisterModule('extra'),
      () => root.replaceState({ cart: { ...root.state.cart, note: 'replaced' } }),
      ...(library === Vuex ? [] : [() => root.reset('cart'), () => root.commit('cart/add', 4)]),
    ],
  }
}

function piniaApp(kind) {
  const root = createPinia()
  createApp({}).use(root)
  async function buy(id) {
    await Promise.resolve()
    add(cart, id)
    if (id < 0) throw new Error('No stock')
  }
  const refs = () =>
    Object.fromEntries(Object.entries(firstState()).map(([key, value]) => [key, ref(value)]))
  const cart = defineStore(
    'cart',
    kind === 'pinia-setup' ? () => ({ ...refs(), buy }) : { state: firstState, actions: { buy } },
  )(root)
  const useExtra = defineStore('extra', { state: () => ({ n: 1 }) })
  return {
    root,
    state: () => root.state.value,
    buy: (id) => cart.buy(id),
    count: () => cart.lines.length,
    ownSteps: [
      () => cart.$patch({ note: 'patched' }),
      () => cart.$patch((state) => add(state, 3)),
      () => useExtra(root),
      () => useExtra(root).$dispose(),
    ],
  }
}

export function startApp(kind, Treeline) {
  const app = kind.startsWith('pinia') ? piniaApp(kind) : vuexApp(kind === 'vuex' ? Vuex : Treeline)
  const cart = () => app.state().cart
  const steps = [
    () => app.buy(1).then(app.count),
    () => app.buy(-2).then(app.count, app.count),
    () => cart().lines[0].quantity++,
    () => (toRaw(cart().lines[0]).quantity = 7),
    ...app.ownSteps,
  ]
  return { ...app, cart, steps }
}
