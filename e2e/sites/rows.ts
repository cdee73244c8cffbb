/** A recorded list, built for production. `?watch` watches the page, and `?visible` shows the list. */
import { createApp, h, nextTick } from 'vue'
import Vuex from 'vuex'
import { openRecording, record } from 'vuex-treeline/devtools'

const query = new URLSearchParams(location.search)
const work = query.get('work')
const isVisible = query.has('visible')
document.querySelector('#app').hidden = !isVisible

const store = Vuex.createStore({
  state: {
    rate: 1,
    rows: Array.from({ length: 1000 }, (_, id) => ({ id, name: `Product ${id}`, price: id + 1 })),
  },
  mutations: { raise: (state) => (work === 'one' ? state.rows[0].price++ : state.rate++) },
})
const Row = {
  name: 'Row',
  props: ['row', 'rate'],
  setup: (props) => () =>
    h('tr', { class: 'row' }, [
      h('td', props.row.name),
      h('td', { class: 'price' }, `${props.row.price * (props.rate ?? store.state.rate)}`),
      h('td', h('button', { type: 'button' }, 'Add')),
    ]),
}
const rate = () => (work === 'own' ? undefined : store.state.rate)
const rows = () => store.state.rows.map((row) => h(Row, { key: row.id, row, rate: rate() }))
createApp({ render: () => h('table', rows()) }).mount('#app')
const recorder = record(store, { page: query.has('watch') })

const frameDrawn = () => new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)))

Object.assign(window, {
  /** Each is a commit and Vue's update of the DOM. Only a visible list has style, layout and paint too. */
  async update(count) {
    for (let done = 0; done < count; done++) {
      store.commit('raise')
      await (isVisible ? frameDrawn() : nextTick())
    }
  },
  recorded() {
    const renders = openRecording(recorder.export()).renders(recorder.entries.at(-1).seq)
    return renders.find(({ component }) => component === 'Row')?.count ?? 0
  },
})
