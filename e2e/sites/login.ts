/** A minified login on the store that `?store=` picks. No name but `token` says what is secret in it. */
import { createPinia, defineStore } from 'pinia'
import { createApp, h } from 'vue'
import Vuex from 'vuex'
import Treeline from 'vuex-treeline'
import { record } from 'vuex-treeline/devtools'

const page = { values: true, screen: true }
const state = () => ({ value: '', token: localStorage.token ?? '', log: [] })
const type = (own, text) => void (own.value = text)
function finish(own, [sent, answer]) {
  own.log.push(`Sent ${sent}`)
  if (answer) own.token = localStorage.token = answer
}
async function ask(email, password) {
  const response = await fetch('/api/login', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ email, password }),
  })
  return [password, (await response.json()).token]
}

function onPinia(app) {
  const pinia = createPinia()
  app.use(pinia)
  const store = defineStore('session', {
    state,
    actions: {
      async login(email, text) {
        finish(this, await ask(email, text))
      },
    },
  })()
  record(pinia, { page })
  return { state: store, type: (text) => type(store, text), login: store.login }
}

function onVuex(library) {
  const store = library.createStore({
    state,
    mutations: { type, login: finish },
    actions: { send: async ({ commit }, [email, text]) => commit('login', await ask(email, text)) },
  })
  record(store, { page })
  return {
    state: store.state,
    type: (text) => store.commit('type', text),
    login: (email, text) => store.dispatch('send', [email, text]),
  }
}

function render() {
  const onSubmit = (event) => {
    event.preventDefault()
    session.login(event.target.email.value, session.state.value)
  }
  if (session.state.token)
    return [h('button', 'Sign out'), h('p', `Yours is ${session.state.token}`)]
  return h('form', { onSubmit }, [
    h('input', { name: 'email', 'aria-label': 'Email' }),
    h('input', {
      type: 'password',
      'aria-label': 'Password',
      onInput: ({ target }) => session.type(target.value),
    }),
    h('output', { title: session.state.value }, session.state.value),
    h('button', 'Sign in'),
    session.state.log.length > 0 && h('p', { role: 'alert' }, 'Refused'),
  ])
}

const app = createApp({ render })
const kind = new URLSearchParams(location.search).get('store')
const session = kind === 'pinia' ? onPinia(app) : onVuex({ vuex: Vuex, treeline: Treeline }[kind])
app.mount('#app')
