import { expect, test } from 'vitest'
import { createSSRApp, h } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { createStore, useStore } from '../index'
import { attachedTo } from '../record'
import { collectGarbage } from '../testing'

let runs = 0
const greeting = {
  namespaced: true,
  getters: { text: (state) => (runs++, `Hello ${state.$parent.name}`) },
}
const user = {
  namespaced: true,
  state: () => ({ name: '' }),
  mutations: { set: (state, name) => (state.name = name) },
  actions: { load: async ({ commit }, name) => commit('set', await name) },
  modules: { greeting },
}

async function request(name) {
  const store = createStore({ strict: true, modules: { user } })
  const app = createSSRApp({
    async setup() {
      const own = useStore()
      await own.dispatch('user/load', name)
      return () =>
        h('p', { title: own.getters['user/greeting/text'] }, own.getters['user/greeting/text'])
    },
  })
  return { store, html: await renderToString(app.use(store)) }
}

test('overlapping requests share nothing, cache their getters and record nothing', async () => {
  const [first, second] = await Promise.all([request('Ada'), request('Lin')])
  expect([first.html, second.html]).toEqual([
    '<p title="Hello Ada">Hello Ada</p>',
    '<p title="Hello Lin">Hello Lin</p>',
  ])
  expect([runs, attachedTo(first.store)]).toEqual([2, undefined])
})

test('a request’s store can be collected', async () => {
  const held = new WeakRef((await request('Ada')).store)
  await collectGarbage()
  expect(held.deref()).toBeUndefined()
})
