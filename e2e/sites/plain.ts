/** An app that knows nothing of the debugger. `?store=` picks its store. It is built for production. */
import { createPinia, defineStore } from 'pinia'
import { createApp, h } from 'vue'
import Vuex from 'vuex'
import Treeline from 'vuex-treeline'

const kind = new URLSearchParams(location.search).get('store')
const app = createApp({
  render: () => h('button', { onClick: () => counter.add() }, `${counter.count()}`),
})
let counter

if (kind === 'pinia') {
  const pinia = createPinia()
  app.use(pinia)
  const store = defineStore('counter', {
    state: () => ({ count: 0 }),
    actions: {
      add() {
        this.count++
      },
      rename(first, last) {
        document.title = `${first} ${last}`
      },
    },
  })()
  counter = { add: () => store.add(), count: () => store.count }
  Object.assign(window, { store })
} else if (kind) {
  const store = { vuex: Vuex, treeline: Treeline }[kind].createStore({
    modules: {
      counter: {
        namespaced: true,
        state: () => ({ count: 0 }),
        mutations: { ADD: (state) => void state.count++ },
        actions: { add: ({ commit }) => commit('ADD') },
      },
    },
  })
  app.use(store)
  counter = { add: () => store.dispatch('counter/add'), count: () => store.state.counter.count }
  Object.assign(window, { store })
}

if (kind) {
  counter.add()
  app.mount('#app')
}
