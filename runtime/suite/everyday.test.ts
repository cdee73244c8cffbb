/** What nearly every app does. */
import { expect } from 'vitest'
import { h } from 'vue'
import { checkApp, rows, settle } from './testing'

const cartStore = {
  state: () => ({ lines: [], loading: false }),
  getters: {
    count: (state) => state.lines.reduce((sum, line) => sum + line.quantity, 0),
    isEmpty: (_, getters) => getters.count === 0,
  },
  mutations: {
    add: (state, id) => void state.lines.push({ id, quantity: 1 }),
    more: (state, id) => void state.lines.find((line) => line.id === id).quantity++,
    remove: (state, id) => void (state.lines = state.lines.filter((line) => line.id !== id)),
    setLines: (state, lines) => void (state.lines = lines),
    setLoading: (state, loading) => void (state.loading = loading),
  },
  actions: {
    async refetch(cart) {
      cart.setLoading(true)
      await settle()
      cart.setLines([{ id: 'moss', quantity: 4 }])
      cart.setLoading(false)
    },
    async fail(cart) {
      cart.add('weed')
      await settle()
      throw new Error('No stock')
    },
  },
}

checkApp(
  'a list that is added to, edited and filtered',
  (app) => {
    const cart = app.store('cart', cartStore)
    return {
      view: () => [cart.lines, cart.count, cart.isEmpty],
      steps: [
        () => cart.add('fern'),
        () => cart.add('ivy'),
        () => cart.more('ivy'),
        () => cart.remove('fern'),
        () => cart.more('ivy'),
      ],
    }
  },
  {
    afterSteps({ built, recorder }) {
      expect(built.view()).toEqual([[{ id: 'ivy', quantity: 3 }], 3, false])
      const types = recorder.entries.flatMap(({ type }) => type ?? [])
      expect(types).toEqual(['add', 'add', 'more', 'remove', 'more'].map((name) => `cart/${name}`))
    },
  },
)

checkApp(
  'requests that succeed and fail',
  (app) => {
    const cart = app.store('cart', cartStore)
    return {
      view: () => [cart.lines, cart.loading],
      steps: [() => cart.refetch(), () => cart.fail().catch(() => {}), () => cart.refetch()],
    }
  },
  {
    afterTravel({ file }) {
      const requests = file.entries.filter(({ type }) => /refetch|fail/.test(type))
      expect(requests.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled'])
    },
  },
)

checkApp('components that render the state and call the store', (app) => {
  const cart = app.store('cart', cartStore)
  const Line = {
    props: ['line'],
    setup: (props) => () =>
      h('button', { onClick: () => cart.more(props.line.id) }, `${props.line.quantity};`),
  }
  const lines = () => cart.lines.map((line) => h(Line, { key: line.id, line }))
  const page = app.mount({ render: () => h('div', [`${cart.count}:`, ...lines()]) })
  return {
    view: () => page.textContent,
    steps: [
      () => cart.add('fern'),
      () => page.querySelector('button').click(),
      () => cart.add('ivy'),
      () => cart.remove('fern'),
    ],
  }
})

checkApp('maps, sets, dates and an object held in two places', (app) => {
  const diary = app.store('diary', {
    state: () => ({ days: new Map(), tags: new Set(), open: null }),
    mutations: {
      write(state, day) {
        state.days.set(day, { at: new Date(2020, 0, day), words: 0 })
        state.open = state.days.get(day)
        state.tags.add(`day ${day}`)
      },
      type: (state) => void state.open.words++,
      tear(state, day) {
        state.days.delete(day)
        state.tags.clear()
      },
    },
  })
  return {
    view: () => [diary.days, diary.tags, diary.open, diary.open === diary.days.get(2)],
    steps: [() => diary.write(1), () => diary.write(2), () => diary.type(), () => diary.tear(1)],
  }
})

checkApp(
  'writes made straight to the state',
  (app) => {
    const form = app.store('form', { state: () => ({ name: '', address: { city: 'Oslo' } }) })
    return {
      view: () => [form.name, form.address],
      steps: [
        () => (form.name = 'Ada'),
        () => (form.address.street = 'Storgata'),
        () => delete form.address.city,
      ],
    }
  },
  {
    afterSteps: ({ recorder, seqs }) =>
      expect(rows(recorder).slice(seqs[0])).toEqual(['write', 'write', 'write']),
  },
)
