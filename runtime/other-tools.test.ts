// @vitest-environment happy-dom
/** The app's other tools keep working. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { runInThisContext } from 'node:vm'
import { afterEach, describe, expect, test, vi } from 'vitest'
import Vuex from 'vuex'
import { logged } from './testing'

const require = createRequire(import.meta.url)

/** A new copy of the package, as these tests change it or its surroundings. */
async function fresh() {
  vi.resetModules()
  return { ...(await import('./index')), ...(await import('./devtools')) }
}

afterEach(() => {
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

const counter = () => ({ state: () => ({ n: 0 }), mutations: { add: (state) => void state.n++ } })

describe('Store.prototype.reset', () => {
  test('vuex-extensions installs its own, which works as on Vuex', async () => {
    const results = [Vuex.Store, (await fresh()).Store].map((Store) => {
      const store = require('vuex-extensions').createStore(Store, {
        modules: { a: counter(), b: counter() },
        mixins: { mutations: { ten: (state) => void (state.n = 10) } },
      })
      store.registerModule('c', counter())
      store.commit('ten')
      store.reset({ self: true, modules: { b: { self: false } } })
      const afterReset = JSON.stringify(store.state)
      store.commit('ten')
      return [afterReset, store.state.c.n]
    })
    expect(results[0]).toEqual(['{"a":{"n":0},"b":{"n":10},"c":{"n":0}}', 10])
    expect(results[1]).toEqual(results[0])
  })

  test('without it a store resets, and a subclass, a spy or one store may have its own', async () => {
    const { Store } = await fresh()
    class Counting extends Store {
      reset(path) {
        super.reset(path)
        this.commit('add')
      }
    }
    const [plain, spied, own, counting] = [Store, Store, Store, Counting].map((Class) => {
      const store = new Class(counter())
      store.replaceState({ n: 5 })
      return store
    })
    const spy = vi.spyOn(spied, 'reset')
    own.reset = () => own.commit('add')
    const after = [plain, spied, own, counting].map((store) => (store.reset(), store.state.n))
    expect([after, spy.mock.calls.length]).toEqual([[0, 0, 6, 1], 1])
  })
})

describe('on Vue 2', () => {
  const Vue = require('vue-2/dist/vue.runtime.common.prod.js')
  const WARNING = '[treeline] Vue 2 is not supported. Treeline needs Vue 3.2 or later.'

  test('the plugin for Vuex 3 warns once and the app runs; record says why it cannot', async () => {
    const { treeline, record } = await fresh()
    const warnings = logged('warn')
    const Vuex3 = require('vuex-3')
    Vue.use(Vuex3)
    const [store] = [1, 2].map(() => new Vuex3.Store({ ...counter(), plugins: [treeline()] }))
    store.commit('add')
    expect([store.state.n, warnings]).toEqual([1, [WARNING]])
    expect(() => record(store)).toThrow('Vue 2 is not supported')
  })

  test('the plugin for Pinia warns once and the app runs', async () => {
    const { treelinePinia } = await fresh()
    const warnings = logged('warn')
    const code = readFileSync('node_modules/pinia-2.1/dist/pinia.iife.prod.js', 'utf8')
    const Pinia = runInThisContext(`(Vue, VueDemi) => { ${code}; return Pinia }`)(Vue, {
      ...Vue,
      isVue2: true,
      hasInjectionContext: () => false,
    })
    const pinia = Pinia.createPinia().use(treelinePinia())
    const stores = ['a', 'b'].map((id) => Pinia.defineStore(id, { state: () => ({ n: 0 }) })(pinia))
    stores[1].n++
    expect([stores[1].n, warnings]).toEqual([1, [WARNING]])
  })
})

describe('in a test runner’s imitation of a browser', () => {
  test('a recording is exported and opened with no TextEncoder or TextDecoder', async () => {
    vi.stubGlobal('TextEncoder', undefined)
    vi.stubGlobal('TextDecoder', undefined)
    const { createStore, record, openRecording } = await fresh()
    const text = record(createStore({ state: { note: 'naïve 🌲' } })).export()
    for (const file of [text, Buffer.from(text)])
      expect(openRecording(file).stateAt(0)).toEqual({ note: 'naïve 🌲' })
  })

  test.each([
    ['Mozilla/5.0 (linux) AppleWebKit/537.36 (KHTML, like Gecko) jsdom/20.0.3', []],
    [navigator.userAgent, []],
    ['Mozilla/5.0 (X11; Linux x86_64; rv:153.0) Gecko/20100101 Firefox/153.0', ['here']],
  ])('as %s, a new store posts %j until a panel speaks', async (userAgent, expected) => {
    vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue(userAgent)
    const post = vi.spyOn(window, 'postMessage').mockImplementation(() => {})
    const posted = () => post.mock.calls.map(([{ kind }]) => kind)
    const { createStore } = await fresh()
    const store = createStore(counter())
    store.commit('add')
    expect(posted()).toEqual(expected)

    post.mockClear()
    const data = { treeline: 'panel', protocol: 1, kind: 'who' }
    window.dispatchEvent(new MessageEvent('message', { data, source: window }))
    expect(posted()).toContain('here')
  })
})
