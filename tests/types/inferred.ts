import { createApp, type InjectionKey } from 'vue'
import {
  createNamespacedHelpers,
  createStore,
  defineModule,
  useStore,
  type DefineModule,
} from 'vuex-treeline'
import { record } from 'vuex-treeline/devtools'
import {
  accessors,
  buildModule,
  compose,
  composeGetters,
  createModuleMap,
  makeActions,
  mapGetters,
  namespace,
  useModule,
} from 'vuex-treeline/helpers'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
/** Compiles only if the value has exactly that type, so `any` fails. */
declare function is<Wanted>(): <Given>(
  value: Given,
  ...fails: Same<Given, Wanted> extends true ? [] : [never]
) => void

export const paging = defineModule<{
  state: { query: string }
  getters: { total: number }
  actions: { find(skip: number): string[] }
}>()({
  namespaced: true,
  state: () => ({ skip: 0 }),
  getters: { label: (state, getters) => `${state.$parent.query} ${getters['../total'].toFixed()}` },
  mutations: {
    skip(state, skip: number) {
      state.skip = skip
    },
    logout: { root: true, handler: (state) => void (state.skip = 0) },
  },
  actions: {
    next({ state, commit, dispatch, getters }) {
      is<string>()(getters.label)
      commit('skip', 1)
      // @ts-expect-error: the wrong payload
      commit('skip', '1')
      // @ts-expect-error: the parent was not asked for this
      dispatch('../other')
      // @ts-expect-error: nor for this
      void state.$parent.other
      return dispatch('../find', state.skip)
    },
  },
})

const list = {
  state: () => ({ query: '' }),
  getters: { total: () => 1 },
  actions: { find: async (_: unknown, skip: number) => [`${skip}`] },
}
const products = defineModule({ namespaced: true, modules: { paging }, ...list })
// `../` skips a plain module, and `$parent` does not.
const grouped = defineModule({
  namespace: 'old_',
  modules: { group: defineModule({ state: { query: '' }, modules: { paging } }) },
  getters: list.getters,
  actions: list.actions,
})

interface Counter {
  n: number
}
const counter: DefineModule<
  Counter,
  { twice: number },
  { add: number; clear(): void },
  { load(id: string): boolean }
> = {
  state: () => ({ n: 0 }),
  getters: { twice: (state) => state.n * 2 },
  mutations: { add: (state, n) => (state.n += n), clear: (state) => (state.n = 0) },
  actions: { load: async ({ commit }, id) => (commit('add', id.length), true) },
}
export const incomplete: DefineModule<Counter, object, { add: number }> = {
  state: { n: 0 },
  // @ts-expect-error: a declared mutation is missing
  mutations: {},
}

// Actions may come before the mutations that they name.
const reversed = defineModule({
  state: { on: false },
  actions: { flip: ({ commit }) => commit('turn', true) },
  mutations: { turn: (state, on: boolean) => (state.on = on) },
})

export const store = createStore(
  defineModule({
    strict: true,
    modules: { products, grouped, reversed, ...namespace({ counter }) },
  }),
)
createApp({}).use(store)
record(store)

is<number>()(store.state.products.paging.skip)
is<string>()(store.getters['products/paging/label'])
is<number>()(store.getters.old_total)
is<Promise<string[]>>()(store.dispatch('old_paging/next'))
is<Promise<boolean>>()(store.dispatch('counter/load', 'id'))
store.commit('logout')
store.commit('counter/add', 1)
store.commit({ type: 'counter/clear' })
// @ts-expect-error: no such type
store.commit('products/skip', 1)
// @ts-expect-error: the payload is missing
store.commit('products/paging/skip')
// @ts-expect-error: the wrong payload
store.commit('turn', 1)
// @ts-expect-error: no such getter
void store.getters['products/label']

// @ts-expect-error: the parent has no `find`
defineModule({ namespaced: true, modules: { paging }, state: list.state, getters: list.getters })
// @ts-expect-error: its `find` takes another payload
defineModule({
  namespaced: true,
  modules: { paging },
  ...list,
  actions: { find: (_, name: string) => [name] },
})
// @ts-expect-error: its state has no `query`
defineModule({ namespaced: true, modules: { paging }, ...list, state: () => ({}) })
// @ts-expect-error: no scope around it has `find`
createStore(defineModule({ modules: { paging }, state: list.state }))

const key: InjectionKey<typeof store> = Symbol()
is<number>()(useStore(key).getters['counter/twice'])
is<number>()(useStore<typeof store>().getters['counter/twice'])

const mappers = createNamespacedHelpers<typeof store, 'products'>('products')
is<string>()(mappers.mapState(['query']).query())
is<string>()(mappers.mapGetters({ text: 'paging/label' }).text())
is<Promise<string[]>>()(mappers.mapActions(['find']).find(1))
// @ts-expect-error: not in this namespace
mappers.mapMutations(['add'])

is<Promise<string[]>>()(accessors(store).actions.products.find(1))
is<number>()(accessors(store).getters.counter.twice)
is<boolean>()(useModule(reversed).state.on)
is<'cart/total'>()(createModuleMap({ module: 'cart', getters: { sum: 'total' } }).getters.sum)
mapGetters(['cart/total']).total()

const form = compose(composeGetters({ idle: (state) => !state.busy }))(
  buildModule('form', { busy: false }),
)
is<'form/busy'>()(form.qualifiedTypes.busy)
form.mixin.methods.setBusy(true)
form.mixin.computed.idle()
const mutations = { set: (state: Counter, n: number) => (state.n = n) }
createStore({ modules: { form, plain: { mutations, actions: makeActions(mutations) }, counter } })
createStore(defineModule({ state: { n: 0 }, mutations, actions: makeActions(mutations) })).dispatch(
  'set',
  1,
)
