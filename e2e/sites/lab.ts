/** A page on which a test makes the stores that it needs. With `?counter=name`, it has one. */
import * as Vue from 'vue'
import * as Vuex from 'vuex'
import * as Treeline from 'vuex-treeline'
import * as devtools from 'vuex-treeline/devtools'

const violations = []
document.addEventListener('securitypolicyviolation', (event) =>
  violations.push(event.violatedDirective),
)

function make(options, name = 'lab', library = Treeline) {
  const store = library.createStore(options)
  const recorder = devtools.record(store, { name })
  if (!window.store) document.title = name
  Object.assign(window, { store, recorder })
  return store
}

function counter(name = 'counter') {
  const store = make(
    { state: () => ({ count: 0 }), mutations: { add: (state, n = 1) => void (state.count += n) } },
    name,
  )
  const element = document.body.appendChild(document.createElement('output'))
  Vue.createApp({ render: () => `${store.state.count}` }).mount(element)
  return store
}

Object.assign(window, {
  lab: {
    Vue,
    Vuex,
    loadPinia: () => import('pinia'),
    Treeline,
    ...devtools,
    make,
    counter,
    violations,
  },
})
const query = new URLSearchParams(location.search)
if (query.has('counter')) counter(query.get('counter'))
if (query.has('add')) window.store.commit('add', Number(query.get('add')))
