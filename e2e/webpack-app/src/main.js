import { createApp } from 'vue'
import { createStore } from 'vuex-treeline'
import Cart from './CartButton.vue'

const store = createStore({ state: { count: 0 }, mutations: { add: (state) => state.count++ } })
const app = createApp(Cart).use(store)
const cart = app.mount('#app')

// The first version of a method, as a timer or a listener would keep it through a hot update.
Object.assign(window, {
  store,
  firstAdd: cart.add,
  update: () => import.meta.webpackHot.check(true),
})
