import { createApp, h } from 'vue'
import { createStore } from 'vuex'
import { accessors } from 'vuex/helpers'

const store = createStore({
  state: () => ({ count: 0 }),
  mutations: { add: (state) => state.count++ },
  modules: { button: { namespaced: true, actions: { press: ({ commit }) => commit('../add') } } },
})
const onClick = () => accessors(store).actions.button.press()

createApp({ render: () => h('button', { onClick }, store.state.count) })
  .use(store)
  .mount('#app')
