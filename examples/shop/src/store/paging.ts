import { defineModule } from 'vuex-treeline'
import type { Range } from '../server/api'

/** Whatever mounts this has a query, and can find what matches it. */
interface List {
  state: { query: object; total: number }
  actions: { find(request: Range): void }
}

/** Both views mount this. It never learns which one it is in. */
export const paging = defineModule<List>()({
  namespaced: true,
  state: () => ({ skip: 0, limit: 6 }),
  getters: {
    page: (state) => state.skip / state.limit + 1,
    pageCount: (state) => Math.max(1, Math.ceil(state.$parent.total / state.limit)),
    isFirst: (state) => state.skip === 0,
    isLast: (state) => state.skip + state.limit >= state.$parent.total,
  },
  mutations: {
    SET_SKIP(state, skip: number) {
      state.skip = skip
    },
  },
  actions: {
    first({ state, commit, dispatch }) {
      commit('SET_SKIP', 0)
      return dispatch('../find', { ...state.$parent.query, skip: 0, limit: state.limit })
    },
    next({ state, commit, dispatch }) {
      commit('SET_SKIP', state.skip + state.limit)
      return dispatch('../find', { ...state.$parent.query, skip: state.skip, limit: state.limit })
    },
    previous({ state, commit, dispatch }) {
      commit('SET_SKIP', state.skip - state.limit)
      return dispatch('../find', { ...state.$parent.query, skip: state.skip, limit: state.limit })
    },
  },
})
