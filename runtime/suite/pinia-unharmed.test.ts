/** What a Pinia app can see of its own stores is the same with a recorder. */
import { defineStore } from 'pinia'
import { expect } from 'vitest'
import { computed, h, onMounted, ref } from 'vue'
import { createMemoryHistory, createRouter } from 'vue-router'
import { PINIA_KINDS, rows, settle, testStores } from './testing'

testStores(
  'looking for private state caches no getter before the app is ready for it',
  ({ newApp }) => {
    const app = newApp()
    const busy = ref(false)
    const store = defineStore('scale', () => {
      let unit
      const weight = ref(1)
      const suffix = computed(() => ` ${unit}`)
      const label = computed(() => weight.value + suffix.value)
      const start = () => ((busy.value = true), (unit = 'kg'))
      return { weight, label, start }
    })(app.root)
    const { recorder } = app
    store.start()
    expect([store.label, recorder.entries.at(-1).type]).toEqual(['1 kg', 'scale/start'])
  },
  { kinds: ['pinia-setup'] },
)

testStores(
  '$onAction hears of no echo, and sees the present',
  async ({ newApp }) => {
    const app = newApp()
    const store = app.store('card', {
      state: () => ({ open: true, views: 0 }),
      mutations: { viewed: (state) => void state.views++ },
    })
    const { recorder } = app
    const saved = []
    store.$onAction(({ after }) => {
      const before = store.views
      after(() => saved.push([before, store.views]))
    })
    const Card = { setup: () => (onMounted(() => store.viewed()), () => 'card') }
    app.mount({ render: () => (store.open ? h(Card) : null) })
    store.open = false
    await settle()
    recorder.travel(0, { watchers: false })
    await settle()
    store.viewed()
    recorder.resume()
    await settle()
    expect(saved).toEqual([
      [0, 1],
      [1, 2],
    ])
  },
  { kinds: PINIA_KINDS },
)

testStores('travel leaves the router alone when the state holds a route', async ({ newApp }) => {
  const app = newApp()
  const store = app.store('tabs', {
    state: () => ({ visited: [] }),
    mutations: { visit: (state, route) => void state.visited.push({ ...route }) },
  })
  const { recorder } = app
  const Page = { render: () => 'page' }
  const routes = [{ path: '/later', component: async () => Page }]
  const router = createRouter({ history: createMemoryHistory(), routes })
  store.visit(router.resolve('/later'))
  await router.push('/later')
  const before = rows(recorder)
  recorder.travel(0)
  expect([router.getRoutes()[0].components.default, rows(recorder)]).toEqual([Page, before])
})
