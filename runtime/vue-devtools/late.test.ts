// @vitest-environment happy-dom
import { devtools, devtoolsContext, toggleHighPerfMode } from '@vue/devtools-kit'
import { expect, test, vi } from 'vitest'
import { createApp, version } from 'vue'
import { record } from '../devtools'
import { createStore } from '../index'

// Under Node the package resolves to a stub.
vi.mock('@vue/devtools-api', () => import('../../node_modules/@vue/devtools-api/dist/index.js'))

test('opened after the app has loaded, it has one inspector, and each event and edit once', async () => {
  devtools.init()
  toggleHighPerfMode(true)
  const store = createStore({
    state: { user: { name: 'Ada' } },
    mutations: { touch() {} },
  })
  const app = createApp({ render: () => null }).use(store)
  app.mount(document.createElement('div'))
  window.__VUE_DEVTOOLS_GLOBAL_HOOK__.emit('app:init', app, version, {})
  const inspectors = () =>
    globalThis.__VUE_DEVTOOLS_KIT_INSPECTOR__.filter(({ options }) => options.label === 'Treeline')
  await vi.waitUntil(() => inspectors().length)
  toggleHighPerfMode(false)
  expect(inspectors()).toHaveLength(1)

  const path = ['user', 'name']
  const inspectorId = inspectors()[0].options.id
  const edit = { app, inspectorId, nodeId: '[]', path, state: { value: 'Bo' }, type: 'state' }
  devtools.api.editInspectorState(edit)
  expect([store.state, path]).toEqual([{ user: { name: 'Bo' } }, ['user', 'name']])
  expect(record(store).entries.map(({ kind }) => kind)).toEqual(['edit'])

  const titles = []
  devtoolsContext.hooks.hook('timelineEventAdded', ({ options }) => {
    titles.push(options.event.title)
  })
  store.commit('touch')
  await vi.waitFor(() => expect(titles).toEqual(['touch']))
})
