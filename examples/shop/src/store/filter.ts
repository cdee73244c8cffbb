import { defineModule } from 'vuex-treeline'
import type { ProductQuery } from '../server/api'

interface PagedList {
  state: { query: ProductQuery }
  mutations: { SET_QUERY: ProductQuery }
  actions: { 'paging/first'(): void }
}

/** Changes its parent's query, then sends its sibling back to the first page. */
export const filter = defineModule<PagedList>()({
  namespaced: true,
  actions: {
    apply({ state, commit, dispatch }, change: Partial<ProductQuery>) {
      commit('../SET_QUERY', { ...state.$parent.query, ...change })
      return dispatch('../paging/first')
    },
    async clear({ dispatch }) {
      await dispatch('apply', { text: '', category: null })
    },
  },
})
