/** Code as it is written for Vuex. */
import { createApp, defineComponent, type InjectionKey } from 'vue'
import Vuex, {
  createLogger,
  createNamespacedHelpers,
  createStore,
  mapActions,
  mapGetters,
  mapMutations,
  mapState,
  Store,
  useStore,
} from 'vuex'
import type {
  ActionContext,
  ActionTree,
  GetterTree,
  Module,
  MutationTree,
  Plugin,
  StoreOptions,
} from 'vuex/types'

interface Root {
  n: number
}
interface Own {
  list: string[]
}

const getters: GetterTree<Own, Root> = {
  size: (state, _getters, root) => state.list.length + root.n,
}
const mutations: MutationTree<Own> = { add: (state, item: string) => state.list.push(item) }
const actions: ActionTree<Own, Root> = {
  add({ commit }: ActionContext<Own, Root>, item) {
    commit({ type: 'add', item }, { root: true })
    return this.state.n
  },
  global: { root: true, handler: ({ dispatch }) => dispatch('add', 1) },
}
export const module: Module<Own, Root> = {
  namespaced: true,
  state: () => ({ list: [] }),
  getters,
  mutations,
  actions,
}
module.mutations!.add({ list: [] }, 'a')

const plugin: Plugin<Root> = (store) =>
  store.subscribeAction(
    { error: (_action, state, error) => error.message + state.n },
    { prepend: true },
  )
const options: StoreOptions<Root> = {
  state: { n: 0 },
  modules: { module },
  plugins: [plugin, createLogger({ collapsed: false })],
}
export const store = createStore(options)
export const inline = createStore({ state: { n: 0 }, mutations: { add: (state) => state.n++ } })
export const stores: Store<Root>[] = [
  store,
  inline,
  new Vuex.Store<Root>({}),
  createStore<Root>({ strict: true }),
]

const key: InjectionKey<Store<Root>> = Symbol()
createApp({}).use(store, key)
store.registerModule(['a', 'b'], module, { preserveState: true })
store.hotUpdate({ modules: { module } })
store.watch(
  (state) => state.n,
  (value, old) => value - old,
  { immediate: true },
)
export const numbers: number[] = [
  useStore(key).state.n,
  useStore<Root>().state.n,
  useStore().state.anything,
  useStore('key').state.anything,
]
export const generic = <State>(own: InjectionKey<Store<State>>): Store<State> => useStore(own)

export class Own2 extends Store<Root> {
  bump() {
    this.commit('add')
  }
}

export default defineComponent({
  computed: {
    ...mapState(['n']),
    ...mapState('module', { first: (state: any) => state.list[0] }),
    ...mapGetters({ size: 'module/size' }),
    ...createNamespacedHelpers('module').mapState(['list']),
  },
  methods: {
    ...mapMutations('module', ['add']),
    ...mapActions({ twice: (dispatch, n: number) => dispatch('add', n * 2) }),
    async run() {
      this.add(this.n, this.size, this.first, this.list)
      await this.twice(1)
      // @ts-expect-error: no such name was mapped
      this.missing()
    },
  },
})

// @ts-expect-error: the state has no such key
void store.state.missing
// @ts-expect-error: a mutation gets its own state
createStore({ state: { n: 0 }, mutations: { add: (state) => state.missing } })

export const untyped: Store<any> = createStore<any>({
  getters: { ready: (state) => state.ready },
  mutations: { boot: (state) => (state.ready = true) },
  actions: { boot: ({ commit }) => commit('boot') },
})
