/**
 * An app that knows nothing of the debugger, built for production. `?store=` picks its store, and
 * `from` its first count. With `shadow` it mounts in shadow DOM, and with `late` on `start()`.
 * `frame` is the address of a frame to add.
 */
import { createPinia, defineStore } from 'pinia'
import { createApp, h } from 'vue'
import Vuex from 'vuex'
import Treeline from 'vuex-treeline'

const query = new URLSearchParams(location.search)
const kind = query.get('store')
const state = () => ({ count: Number(query.get('from')) })

function piniaCounter(app) {
  app.use(createPinia())
  const store = defineStore('counter', {
    state,
    actions: {
      add() {
        this.count++
      },
      rename(first, last) {
        document.title = `${first} ${last}`
      },
    },
  })()
  return { store, add: () => store.add(), count: () => store.count }
}

function vuexCounter(app) {
  const store = { vuex: Vuex, treeline: Treeline }[kind].createStore({
    modules: {
      counter: {
        namespaced: true,
        state,
        mutations: { ADD: (state) => void state.count++ },
        actions: { add: ({ commit }) => commit('ADD') },
      },
    },
  })
  app.use(store)
  return { store, add: () => store.dispatch('counter/add'), count: () => store.state.counter.count }
}

function inShadow() {
  const host = document.body.appendChild(document.createElement('div'))
  return host.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'))
}

function start() {
  const app = createApp({ render: () => h('button', { onClick: () => add() }, `${count()}`) })
  const { store, add, count } = kind === 'pinia' ? piniaCounter(app) : vuexCounter(app)
  Object.assign(window, { store, add: () => (add(), count()) })
  add()
  app.mount(query.has('shadow') ? inShadow() : '#app')
}

async function startOnVue2() {
  const [{ default: Vue }, { default: Vuex3 }] = await Promise.all([
    import('vue-2'),
    import('vuex-3'),
  ])
  Vue.use(Vuex3)
  const store = new Vuex3.Store({ state })
  new Vue({ store, render: (element) => element('button', store.state.count) }).$mount('#app')
}

if (query.has('frame'))
  document.body.append(Object.assign(document.createElement('iframe'), { src: query.get('frame') }))
if (kind === 'vue2') startOnVue2()
else if (query.has('late')) Object.assign(window, { start })
else if (kind) start()
