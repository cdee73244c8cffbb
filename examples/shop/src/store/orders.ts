import { defineModule } from 'vuex-treeline'
import { findOrders, type OrderQuery, type Range, type Results } from '../server/api'
import type { Order } from '../server/data'
import { paging } from './paging'

export const orders = defineModule({
  namespaced: true,
  modules: { paging },
  state: () => ({
    query: { status: null } as OrderQuery,
    items: [] as Order[],
    total: 0,
    loading: false,
  }),
  mutations: {
    SET_QUERY(state, query: OrderQuery) {
      state.query = query
    },
    START_LOADING(state) {
      state.loading = true
    },
    SET_ORDERS(state, found: Results<Order>) {
      state.items = found.items
      state.total = found.total
      state.loading = false
    },
  },
  actions: {
    show({ commit, dispatch }, query: OrderQuery) {
      commit('SET_QUERY', query)
      return dispatch('paging/first')
    },
    async find({ state, commit }, request: Range) {
      commit('START_LOADING')
      commit('SET_ORDERS', await findOrders({ ...state.query, ...request }))
    },
  },
})
