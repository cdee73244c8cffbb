// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { createSSRApp, h, nextTick } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { createStore, mapGetters } from '../index'
import { attachedTo } from '../record'
import { logged } from '../testing'

const lazy = {
  namespaced: true,
  state: () => ({ n: 0 }),
  getters: { text: (s) => `${s.$parent.name} ${s.n}` },
  mutations: { add: (s) => s.n++ },
}
const View = {
  computed: mapGetters('lazy', ['text']),
  render() {
    return h('p', this.text)
  },
}

test('the client takes over the server’s state with no mismatch', async () => {
  const warnings = logged('warn')
  const server = createStore({ state: () => ({ name: 'Ada' }), devtools: false })
  server.registerModule('lazy', lazy)
  server.commit('lazy/add')
  document.body.innerHTML = await renderToString(createSSRApp(View).use(server))

  const client = createStore({ state: () => ({ name: '' }) })
  client.replaceState(JSON.parse(JSON.stringify(server.state)))
  client.registerModule('lazy', lazy, { preserveState: true })
  createSSRApp(View).use(client).mount(document.body)
  client.commit('lazy/add')
  await nextTick()
  expect([document.body.textContent, warnings]).toEqual(['Ada 2', []])
  // In a browser, in development, a store records unless it is told not to.
  expect([attachedTo(server), attachedTo(client).handle.entries.length]).toEqual([undefined, 3])
})
