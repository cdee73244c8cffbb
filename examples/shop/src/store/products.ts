import { defineModule } from 'vuex-treeline'
import { findProducts, type ProductQuery, type Range, type Results } from '../server/api'
import type { Product } from '../server/data'
import { filter } from './filter'
import { paging } from './paging'

export const products = defineModule({
  namespaced: true,
  modules: { paging, filter },
  state: () => ({
    query: { text: '', category: null } as ProductQuery,
    items: [] as Product[],
    total: 0,
    loading: false,
  }),
  mutations: {
    SET_QUERY(state, query: ProductQuery) {
      state.query = query
    },
    START_LOADING(state) {
      state.loading = true
    },
    SET_PRODUCTS(state, { items, total }: Results<Product>) {
      Object.assign(state, { items, total, loading: false })
    },
  },
  actions: {
    async find({ state, commit }, request: Range) {
      commit('START_LOADING')
      commit('SET_PRODUCTS', await findProducts({ ...state.query, ...request }))
    },
  },
})
