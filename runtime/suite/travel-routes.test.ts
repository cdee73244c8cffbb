import { expect } from 'vitest'
import { h, Transition, watch } from 'vue'
import { createRouter, createWebHistory, RouterView, useRoute } from 'vue-router'
import { attachedTo } from '../record'
import { rawOf } from '../vue/marks'
import { setting, settle, testStores } from './testing'

const where = { record: { page: true }, when: setting.vue === 'vue' }

async function walk(app, view = () => h(RouterView)) {
  history.replaceState(null, '', '/')
  const trails = app.store('trails', {
    state: () => ({ likes: 0 }),
    mutations: { like: (state) => void state.likes++ },
  })
  const ran = []
  const page = (text) => ({ render: ({ $route }) => `${text($route)} ${trails.likes}` })
  const routes = [
    { path: '/', component: page(() => 'list') },
    { path: '/trail/:name', component: page(({ params }) => params.name) },
  ]
  const router = createRouter({ history: createWebHistory(), routes })
  router.beforeEach(() => void ran.push('guard'))
  router.afterEach(() => void ran.push('hook'))
  const setup = () => {
    const route = useRoute()
    watch(
      () => route.path,
      () => ran.push('watcher'),
    )
    return view
  }
  const element = app.mount({ setup }, router)
  void app.recorder
  await router.isReady()
  const seqs = []
  for (const path of ['/', '/trail/ridge', '/trail/lake']) {
    await router.push(path)
    await settle()
    trails.like()
    seqs.push(app.recorder.entries.length)
    await settle()
    trails.like()
  }
  await settle()
  ran.length = 0
  return { router, element, seqs, ran }
}

testStores(
  'the route moves with a rewind, with no guard, watcher or mark on the browser’s history',
  async ({ newApp }) => {
    const app = newApp()
    const { element, seqs, ran } = await walk(app)
    const { length } = history
    const shown = []
    for (const seq of [seqs[0], seqs[1], undefined]) {
      if (seq) app.recorder.travel(seq)
      else app.recorder.resume()
      await settle()
      shown.push(element.textContent)
      expect([location.pathname, history.length]).toEqual(['/trail/lake', length])
    }
    expect(shown).toEqual(['list 1', 'ridge 3', 'lake 6'])
    expect(ran).toEqual([])
  },
  where,
)

testStores(
  'continuing leaves the address, the route and the page in agreement',
  async ({ newApp }) => {
    const app = newApp()
    const { router, element, seqs, ran } = await walk(app)
    app.recorder.travel(seqs[1])
    attachedTo(rawOf(app.root)).recorder.continueFromHere()
    await settle()
    expect([element.textContent, location.pathname]).toEqual(['ridge 3', '/trail/ridge'])
    expect(ran).not.toContain('guard')

    app.recorder.travel(seqs[0])
    await settle()
    expect(element.textContent).toBe('list 1')
    app.recorder.resume()
    await settle()
    expect(element.textContent).toBe('ridge 3')
    await router.push('/trail/lake')
    await settle()
    expect([element.textContent, location.pathname]).toEqual(['lake 3', '/trail/lake'])
  },
  where,
)

testStores(
  'a page that comes in after the last has left does so in a rewind too',
  async ({ newApp }) => {
    const app = newApp()
    const leave = (_, done) => void setTimeout(done, 10)
    const view = () =>
      h(RouterView, ({ Component, route }) =>
        h(
          Transition,
          { mode: 'out-in', css: false, onLeave: leave },
          () => Component && h('div', { key: route.path }, [Component]),
        ),
      )
    const { element, seqs } = await walk(app, view)
    await expect.poll(() => element.textContent).toBe('lake 6')
    app.recorder.travel(seqs[1])
    await expect.poll(() => element.textContent).toBe('ridge 3')
    app.recorder.resume()
    await expect.poll(() => element.textContent).toBe('lake 6')
  },
  where,
)
