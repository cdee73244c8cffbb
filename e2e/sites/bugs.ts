/**
 * An app with three planted bugs, on the store that `?store=` picks. It is built for production.
 * A slow answer replaces a newer one, each keystroke renders every row, and Remove adds.
 */
import { createPinia, defineStore } from 'pinia'
import { createApp, h } from 'vue'
import Vuex from 'vuex'
import { record, treeline } from 'vuex-treeline/devtools'

const state = () => ({
  city: 'nowhere',
  note: '',
  quantity: 1,
  books: Array.from({ length: 50 }, (_, id) => ({ id, title: `Book ${id}` })),
})
const getters = { total: ({ quantity }) => quantity * 7 }
const ask = async (name) => (await (await fetch(`/answer/${name}?key=hunter2`)).json()).name

function onPinia() {
  const root = createPinia()
  const actions = {
    async find(name) {
      this.city = await ask(name)
    },
    write(note) {
      this.note = note
    },
    change(by) {
      this.quantity += Math.abs(by)
    },
  }
  const shop = defineStore('shop', { state, getters, actions })(root)
  return { root, read: shop, total: () => shop.total, call: (name, payload) => shop[name](payload) }
}

function onVuex() {
  const root = Vuex.createStore({
    state,
    getters,
    mutations: {
      SET_CITY: (own, city) => void (own.city = city),
      SET_NOTE: (own, note) => void (own.note = note),
      ADD: (own, by) => void (own.quantity += Math.abs(by)),
    },
    actions: {
      find: async ({ commit }, name) => commit('SET_CITY', await ask(name)),
      write: ({ commit }, note) => commit('SET_NOTE', note),
      change: ({ commit }, by) => commit('ADD', by),
    },
  })
  return { root, read: root.state, total: () => root.getters.total, call: root.dispatch }
}

const query = new URLSearchParams(location.search)
const { root, read, total, call } = query.get('store') === 'pinia' ? onPinia() : onVuex()
const press = (id, text, ...work) => h('button', { id, onClick: () => call(...work) }, text)

const CityFinder = {
  name: 'CityFinder',
  render: () =>
    h('p', [
      press('slow', 'Oslo', 'find', 'slow'),
      press('fast', 'Rome', 'find', 'fast'),
      h('output', { id: 'city' }, read.city),
    ]),
}
const BookRow = {
  name: 'BookRow',
  props: ['book'],
  setup: (props) => () => h('li', props.book.title),
}
const BookList = {
  name: 'BookList',
  render: () => [
    h('input', {
      id: 'note',
      value: read.note,
      onInput: (event) => call('write', event.target.value),
    }),
    h(
      'ul',
      read.books.map((book) => h(BookRow, { key: book.id, book: { ...book } })),
    ),
  ],
}
const Amount = {
  name: 'Amount',
  props: ['value'],
  setup: (props) => () => h('b', { id: 'total' }, props.value),
}
const CartTotal = { name: 'CartTotal', render: () => h('p', h(Amount, { value: total() })) }
const CartButtons = {
  name: 'CartButtons',
  render: () => h('p', [press('add', 'Add', 'change', 1), press('remove', 'Remove', 'change', -1)]),
}

const parts = [CityFinder, CartButtons, CartTotal, BookList]
if (query.has('second')) treeline({ name: 'shop' })(root)
else record(root, { name: 'shop' })

if (query.has('second')) {
  const other = Vuex.createStore({
    state: { visits: 0 },
    mutations: { VISIT: (own) => own.visits++ },
  })
  treeline({ name: 'visits' })(other)
  parts.unshift({
    name: 'Visits',
    render: () =>
      h('button', { id: 'visit', onClick: () => other.commit('VISIT') }, other.state.visits),
  })
}

createApp({ render: () => parts.map((part) => h(part)) })
  .use(root)
  .mount('#app')
