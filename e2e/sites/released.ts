/** An app that has not been updated: its store and its recorder are the first release's. */
import { createApp } from 'vue'
import Treeline from '../../tests/released/fixtures/runtime.js'

const store = Treeline.createStore({
  state: () => ({ count: 0 }),
  mutations: { add: (state) => void state.count++, tick() {} },
})
createApp({ render: () => `${store.state.count}` })
  .use(store)
  .mount('output')
Object.assign(window, { store })
