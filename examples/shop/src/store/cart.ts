import { defineModule } from 'vuex-treeline'
import { cards, placeOrder, type Card } from '../server/api'
import type { Line, Product } from '../server/data'
import { delivery } from './delivery'

export const cart = defineModule<{ actions: { 'orders/paging/first'(): void } }>()({
  namespaced: true,
  modules: { delivery },
  state: () => ({
    lines: [] as Line[],
    card: cards[0] as Card,
    paying: false,
    error: null as string | null,
    placed: null as number | null,
  }),
  getters: {
    count: (state) => state.lines.reduce((sum, line) => sum + line.quantity, 0),
    subtotal: (state) =>
      state.lines.reduce((sum, line) => sum + line.quantity * line.product.price, 0),
    total: (_, getters): number => getters.subtotal + getters['shipping/cost'],
  },
  mutations: {
    ADD(state, product: Product) {
      const line = state.lines.find((each) => each.product.id === product.id)
      if (line) line.quantity++
      else state.lines.push({ product, quantity: 1 })
      state.placed = null
    },
    REMOVE(state, id: number) {
      const index = state.lines.findIndex((line) => line.product.id === id)
      if (index >= 0 && --state.lines[index]!.quantity === 0) state.lines.splice(index, 1)
    },
    SET_CARD(state, card: Card) {
      state.card = card
    },
    START_PAYING(state) {
      Object.assign(state, { paying: true, error: null })
    },
    PAID(state, order: number) {
      Object.assign(state, { paying: false, lines: [], placed: order })
    },
    DECLINED(state, error: string) {
      Object.assign(state, { paying: false, error })
    },
  },
  actions: {
    async checkout({ state, getters, commit, dispatch }) {
      commit('START_PAYING')
      try {
        const order = await placeOrder({
          lines: state.lines,
          total: getters.total,
          card: state.card,
        })
        commit('PAID', order.id)
      } catch (error) {
        commit('DECLINED', (error as Error).message)
        throw error
      }
      await dispatch('../orders/paging/first')
    },
  },
})
