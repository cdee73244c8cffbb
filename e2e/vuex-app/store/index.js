import { createStore } from 'vuex'
import { counter } from './counter'

export const key = Symbol()
export const store = createStore({
  modules: { counter: counter() },
  plugins: [(store) => store.commit('counter/add')],
})
