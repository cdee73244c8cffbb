/** A page on each kind of store. Version 4.2.0 recorded these, so they must not change. */
import { createPinia, defineStore } from 'pinia'
import { computed, createApp, effectScope, h, reactive, ref, toRefs } from 'vue'
import Vuex from 'vuex'
import Treeline from '../../runtime'
import { record, track } from '../../runtime/devtools'

export const SHOP_KINDS = ['treeline', 'vuex', 'pinia-options', 'pinia-setup', 'refs']
const TOKEN = 'tok-open-sesame'

export class Coupon {
  code = 'SPRING'
}

function firstState() {
  const loop = { name: 'loop' }
  return {
    lines: [],
    picked: null,
    found: '',
    token: '',
    coupon: new Coupon(),
    loop: Object.assign(loop, { self: loop }),
    prices: new Map([[{ size: 'S' }, 2n ** 70n]]),
    tags: new Set(['naïve 🌲']),
    at: new Date(0),
    odd: [undefined, NaN, -0, -Infinity, /a+/gi, { $map: 1 }, Object.freeze({ fixed: true })],
    sparse: Object.assign(new Array(4), { 2: 'two' }),
    bytes: Uint8Array.of(1, 2, 255),
  }
}

const mutations = {
  add(state, id) {
    state.lines.push({ id, quantity: 1 })
    state.picked = state.lines.at(-1)
    state.tags.add(`line ${id}`)
  },
  setFound: (state, found) => void (state.found = found),
  login: (state, { token }) => void (state.token = token),
  tidy(state) {
    state.lines.reverse()
    state.tags.delete('line 1')
    state.prices.set('flat', 5n)
    state.at = new Date(86_400_000)
    delete state.loop.name
  },
  fail() {
    throw new RangeError('No stock')
  },
}

const count = (state) => state.lines.length

async function search(commit, text) {
  await fetch(`/plants?q=${text}`)
  commit('setFound', text)
}

function vuexShop(library) {
  const root = library.createStore({
    devtools: false,
    modules: {
      cart: {
        namespaced: true,
        state: firstState,
        getters: { count },
        mutations,
        actions: { search: ({ commit }, text) => search(commit, text) },
      },
    },
  })
  return {
    root,
    start: (options) => record(root, options),
    state: () => root.state,
    count: () => root.getters['cart/count'],
    commit: (name, payload) => root.commit(`cart/${name}`, payload),
    search: (text) => root.dispatch('cart/search', text),
    addExtra: () => root.registerModule('extra', { state: () => ({ n: 1 }) }),
    removeExtra: () => root.unregisterModule('extra'),
  }
}

function piniaShop(kind) {
  const root = createPinia()
  createApp({}).use(root)
  const commit = (name, payload) => cart[name](payload)
  const actions = { search: (text) => search(commit, text) }
  for (const [name, mutate] of Object.entries(mutations))
    actions[name] = (payload) => mutate(cart, payload)
  function setup() {
    const state = reactive(firstState())
    return { ...toRefs(state), count: computed(() => count(state)), ...actions }
  }
  const options = { state: firstState, getters: { count }, actions }
  const cart = defineStore('cart', kind === 'pinia-setup' ? setup : options)(root)
  const useExtra = defineStore('extra', { state: () => ({ n: 1 }) })
  return {
    root,
    start: (options) => record(root, options),
    state: () => root.state.value,
    count: () => cart.count,
    commit,
    search: cart.search,
    addExtra: () => useExtra(root),
    removeExtra: () => useExtra(root).$dispose(),
  }
}

function refsShop() {
  const refs = Object.fromEntries(
    Object.entries(firstState()).map(([key, value]) => [key, ref(value)]),
  )
  const cart = reactive(refs)
  const commit = (name, payload) => mutations[name](cart, payload)
  const [scope, extra] = [effectScope(), effectScope()]
  return {
    start: () => scope.run(() => track('cart', refs)),
    state: () => ({ cart }),
    count: () => count(cart),
    commit,
    search: (text) => search(commit, text),
    addExtra: () => extra.run(() => track('extra', { n: ref(1) })),
    removeExtra: () => extra.stop(),
    close: () => scope.stop(),
  }
}

export function startShop(kind) {
  if (kind === 'refs') return refsShop()
  return kind.startsWith('pinia') ? piniaShop(kind) : vuexShop(kind === 'vuex' ? Vuex : Treeline)
}

/** Mounts the shop. `respond(n)` ends its nth request, and with an error makes it fail. */
export function shopSteps(shop, respond) {
  const element = document.body.appendChild(document.createElement('div'))
  const Badge = { name: 'Badge', render: () => h('b', shop.count()) }
  let id = 0
  const onClick = () => shop.commit('add', ++id)
  const render = () => [h('button', { onClick }, 'Add'), h(Badge), shop.state().cart.found]
  const click = () => element.querySelector('button').click()
  const attempt = async (work) => {
    try {
      await work()
    } catch {
      // The recording holds the failure.
    }
  }
  return [
    // eslint-disable-next-line vue/multi-word-component-names -- The fixtures hold this name.
    () => createApp({ name: 'Shop', render }).mount(element),
    click,
    click,
    () => void shop.search('fern'),
    () => void shop.search('moss'),
    () => respond(1),
    () => respond(0),
    () => void attempt(() => shop.search('ivy')),
    () => respond(2, new TypeError('Failed to fetch')),
    () => shop.commit('login', { token: TOKEN }),
    () => history.pushState(null, '', `${location.pathname}cart/`),
    shop.addExtra,
    () => shop.commit('tidy'),
    () => attempt(() => shop.commit('fail')),
    () => window.dispatchEvent(new ErrorEvent('error', { message: 'Out of <b>soil</b>' })),
    shop.removeExtra,
    () => shop.state().cart.lines[0].quantity++,
  ]
}
