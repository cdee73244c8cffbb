// @vitest-environment happy-dom
import { mount } from '@vue/test-utils'
import { describe, expect, test, vi } from 'vitest'
import { computed, createSSRApp, h, nextTick, ref, Suspense } from 'vue'
import { createStore } from '../index'
import * as helpers from './index'

const mutations = { add: (s, n) => s.items.push(n) }
const cart = () => ({
  namespaced: true,
  state: () => ({ items: [1] }),
  getters: { total: (s) => s.items.length },
  mutations,
  actions: helpers.makeActions(mutations),
})
const shop = (getters = {}) =>
  createStore({
    devtools: false,
    getters,
    state: { forms: { login: { name: 'a', busy: false } } },
    modules: { cart: cart() },
  })
const render = (store, options, mixins = []) =>
  mount({ render: () => null, ...options }, { global: { plugins: [store], mixins } })

describe('mapAll…', () => {
  test('maps every name in a namespace, or every key of an object', async () => {
    const store = shop()
    const { vm } = render(store, {
      computed: {
        ...helpers.mapAllState(store, 'cart'),
        ...helpers.mapAllState(store, 'forms.login'),
        ...helpers.mapAllGetters(store, 'cart'),
      },
      methods: { ...helpers.mapAllActions(store, 'cart'), ...helpers.mapAllMutations(store) },
    })
    await vm.add(2)
    vm['cart/add'](3)
    expect([vm.items, vm.total, vm.name, vm.busy]).toEqual([[1, 2, 3], 3, 'a', false])
    expect(() => helpers.mapAllGetters(store, 'nope')).toThrow('no namespace "nope"')
    expect(() => helpers.mapAllState(store, 'forms.nope')).toThrow('"forms.nope"')
  })

  test('with a name gives one computed that holds them all, and runs no unused getter', () => {
    const unused = vi.fn()
    const host = { $store: shop({ unused }) }
    helpers.mapAllMutations('$mutations').$mutations.call(host)['cart/add'](2)
    helpers.mapAllActions('$actions').$actions.call(host)['cart/add'](3)
    const getters = helpers.mapAllGetters('$getters').$getters.call(host)
    expect([getters['cart/total'], Object.keys(getters), unused.mock.calls]).toEqual([
      3,
      ['unused', 'cart/total'],
      [],
    ])
    expect(helpers.mapAllState('$state').$state.call(host).cart.items).toHaveLength(3)
  })
})

test('accessors call without strings, and follow dynamic modules', async () => {
  const store = shop()
  const { getters, mutations: commit, actions } = helpers.accessors(store)
  const later = computed(() => actions.later && getters.later.total)
  expect(later.value).toBeUndefined()
  store.registerModule('later', cart())
  commit.later.add(2)
  await actions.cart.add(2)
  expect([later.value, getters.cart.total, Object.keys(actions)]).toEqual([2, 2, ['cart', 'later']])
  store.unregisterModule('later')
  expect([later.value, commit.later]).toEqual([undefined, undefined])
})

test('useModule gives each instance its own module, or one per path until the last leaves', () => {
  const store = shop()
  const module = { namespace: 'own/', state: { n: ref(0) }, mutations: { add: (s) => s.n++ } }
  const use = (path) => render(store, { setup: () => ({ own: helpers.useModule(module, path) }) })
  const views = [use(), use(), use('shared'), use(['shared'])]
  views[0].vm.own.commit('add')
  views[2].vm.own.commit('add')
  expect(views.map(({ vm }) => vm.own.state.n)).toEqual([1, 0, 1, 1])
  views.slice(0, 3).forEach((view) => view.unmount())
  expect(Object.keys(store.state)).toEqual(['forms', 'cart', 'shared'])
  views[3].unmount()
  expect(store.hasModule('shared')).toBe(false)
  expect(() => helpers.useModule(module)).toThrow('setup()')
})

test('useModule keeps hydrated state, and leaves with a branch that Suspense discards', async () => {
  // Vue says that Suspense is experimental.
  vi.spyOn(console, 'info').mockImplementationOnce(() => {})
  const module = { state: () => ({ n: 0 }) }
  const store = createStore({ devtools: false, state: { own: { n: 7 } } })
  const element = Object.assign(document.createElement('div'), { innerHTML: '<p>7</p>' })
  createSSRApp({ setup: () => (helpers.useModule(module, 'own'), () => h('p', store.state.own.n)) })
    .use(store)
    .mount(element)

  const Pending = { setup: () => (helpers.useModule(module), new Promise(() => {})) }
  const key = ref(0)
  const view = render(store, { render: () => h(Suspense, () => h(Pending, { key: key.value })) })
  key.value++
  await nextTick()
  view.unmount()
  await nextTick()
  expect(store.state).toEqual({ own: { n: 7 } })
})

test('vuexOption makes computeds and methods', async () => {
  const view = render(
    shop(),
    {
      mixins: [{ vuex: { state: { count: (state) => state.cart.items.length } } }],
      vuex: {
        actions: { add: (store, a, b) => store.commit('cart/add', a + b) },
      },
      render() {
        return h('p', this.count)
      },
    },
    [helpers.vuexOption],
  )
  view.vm.add(1, 2)
  await nextTick()
  expect([view.text(), view.vm.$store.state.cart.items]).toEqual(['2', [1, 3]])
})

test('namespace and createModuleMap leave their input as it is', () => {
  const modules = Object.freeze({ a: Object.freeze({ state: { n: 1 } }) })
  expect(helpers.namespace(modules)).toEqual({ a: { state: { n: 1 }, namespaced: true } })
  expect(
    helpers.createModuleMap(Object.freeze({ module: 'cart', getters: { sum: 'total' } })),
  ).toEqual({ module: 'cart', getters: { sum: 'cart/total' } })
})

test('this entry’s map helpers key by the last segment, and refuse a clash', () => {
  const { vm } = render(shop(), {
    computed: {
      ...helpers.mapGetters(['cart/total']),
      ...helpers.mapState(['forms.login.name', 'cart/items']),
    },
    methods: helpers.mapMutations(['cart/add']),
  })
  vm.add(2)
  expect([vm.total, vm.name, vm.items]).toEqual([2, 'a', [1, 2]])
  expect(() => helpers.mapActions(['a/add', 'b/add'])).toThrow(
    '"a/add" and "b/add" would both be "add"',
  )
})

describe('buildModule', () => {
  const build = () => helpers.buildModule('form', { busy: false, tags: [] })

  test('gives setters, types that refuse an unknown key, and a reset', () => {
    const form = build()
    const store = createStore({ devtools: false, modules: { form } })
    const { vm } = render(store, { mixins: [form.mixin] })
    vm.setBusy(true)
    store.commit(form.qualifiedTypes.tags, ['a'])
    expect([vm.busy, vm.tags, form.stateKeys, form.mutationSettersMap]).toEqual([
      true,
      ['a'],
      ['busy', 'tags'],
      { setBusy: 'busy', setTags: 'tags' },
    ])
    form.resetState((type, value) => store.commit(`form/${type}`, value))
    store.state.form.tags.push('b')
    expect([vm.busy, form.defaultState]).toEqual([false, { busy: false, tags: [] }])
    expect(() => form.types.bsy).toThrow('"form" has no state key "bsy"')
  })

  test.each([[() => ({ n: ref(0) })], [{ n: ref(0) }]])('shares no ref between stores', (state) => {
    const form = helpers.buildModule('form', state)
    const [first, second] = [1, 2].map(() => createStore({ devtools: false, modules: { form } }))
    first.commit('form/n', 5)
    expect([first.state.form.n, second.state.form.n]).toEqual([5, 0])
  })

  test('is composed without being changed', async () => {
    const { types, resetState: _, ...rest } = build()
    const form = helpers.compose(
      helpers.composeGetters({ idle: (s) => !s.busy }),
      helpers.composeMutations({ busy: (s, value) => (s.busy = !!value) }),
      helpers.composeActions({
        start: { root: true, handler: ({ commit }) => commit(types.busy, 1) },
      }),
    )(rest)
    const { vm } = render(createStore({ devtools: false, modules: { form } }), {
      mixins: [form.mixin],
    })
    await vm.start()
    expect([vm.busy, vm.idle, form.actionsKeys, form.gettersKeys]).toEqual([
      true,
      false,
      ['start'],
      ['idle'],
    ])
    expect([rest.actions, Object.keys(rest.mixin.computed)]).toEqual([undefined, ['busy', 'tags']])
  })
})
