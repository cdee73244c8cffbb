import type { DefineModule } from 'vuex-treeline'
import { findReviews } from '../server/api'
import type { Product, Review } from '../server/data'

export interface ReviewsState {
  product: Product | null
  items: Review[]
}

/** Loaded on demand. Its interfaces are written first, where the other modules' are inferred. */
export const reviews: DefineModule<
  ReviewsState,
  { count: number },
  { SHOW: Product; SET_REVIEWS: Review[] },
  { open(product: Product): void }
> = {
  namespaced: true,
  state: () => ({ product: null, items: [] }),
  getters: { count: (state) => state.items.length },
  mutations: {
    SHOW: (state, product) => (state.product = product),
    SET_REVIEWS: (state, items) => (state.items = items),
  },
  actions: {
    async open({ commit }, product) {
      const items = await findReviews(product.id)
      commit('SET_REVIEWS', items)
      commit('SHOW', product)
    },
  },
}
