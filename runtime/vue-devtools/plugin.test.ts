// @vitest-environment happy-dom
import { devtools, devtoolsContext, toggleHighPerfMode } from '@vue/devtools-kit'
import { expect, test, vi } from 'vitest'
import { createApp, version } from 'vue'
import { record } from '../devtools'
import { createStore } from '../index'

// Under Node the package resolves to a stub.
vi.mock('@vue/devtools-api', () => import('../../node_modules/@vue/devtools-api/dist/index.js'))

test('the real back end gets the tree, editable state and grouped events', async () => {
  devtools.init()
  const unused = vi.fn()
  const cart = {
    namespaced: true,
    state: { n: 0 },
    getters: { unused },
    mutations: { add: (s) => s.n++ },
    actions: { buy: async ({ commit }) => (await null, commit('add')) },
  }
  const store = createStore({ strict: true, modules: { cart } })
  const app = createApp({ render: () => null }).use(store)
  app.mount(document.createElement('div'))
  window.__VUE_DEVTOOLS_GLOBAL_HOOK__.emit('app:init', app, version, {})
  toggleHighPerfMode(false)
  const { id: inspectorId } = await vi.waitUntil(
    () =>
      globalThis.__VUE_DEVTOOLS_KIT_INSPECTOR__.find(({ options }) => options.label === 'Treeline')
        ?.options,
  )

  const [root] = await devtools.api.getInspectorTree({ inspectorId, filter: '' })
  expect(root.children).toMatchObject([{ label: 'cart', tags: [{ label: 'cart/' }] }])
  const nodeId = root.children[0].id
  devtools.api.editInspectorState({
    app,
    inspectorId,
    nodeId,
    path: ['n'],
    state: { value: 5 },
    type: 'state',
  })
  expect(await devtools.api.getInspectorState({ inspectorId, nodeId })).toMatchObject({
    state: [{ key: 'n', value: 5 }],
    getters: [{ value: '(not run)' }],
  })
  expect([record(store).entries.map(({ kind }) => kind), unused.mock.calls]).toEqual([['edit'], []])

  const events = []
  devtoolsContext.hooks.hook('timelineEventAdded', ({ options }) => void events.push(options.event))
  await store.dispatch('cart/buy')
  store.commit('cart/add')
  await vi.waitFor(() =>
    expect(events.map(({ title, groupId }) => [title, groupId])).toEqual([
      ['cart/buy', 2],
      ['cart/add', 2],
      ['cart/buy', 2],
      ['cart/add', undefined],
    ]),
  )
})
