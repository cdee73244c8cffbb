/** Vuex's four map helpers. They need only `this.$store`, which may be a mock. */
import type { Core } from '../store/core'
import { findGetter } from '../store/getters/local-getters'
import { isObject, type Handler, type ModuleNode, type State } from '../store/modules/module'
import { facadeOf, type VuexModule } from '../store/private-fields'
import { coreKey } from '../store/observer'
import type { MapActions, MapGetters, MapMutations, MapState, Namespace } from '../types/mappers'
import type { LocalContext } from '../types/modules'
import type { CreateNamespacedHelpers } from '../types/signatures'

export interface HostStore extends LocalContext {
  _modulesNamespaceMap: Record<string, VuexModule | undefined>
  [coreKey]?: Core
}

export interface Host {
  $store: HostStore
}

type Source = string | Handler
type Make = (namespace: Namespace, source: Source) => (this: Host, ...args: unknown[]) => unknown

const withSlash = (namespace: string): string =>
  namespace.endsWith('/') ? namespace : `${namespace}/`

/** As Vuex knows it, or else as declared, such as `user_`. */
function prefixIn(store: HostStore, namespace: string): string {
  const modules = store._modulesNamespaceMap
  return !modules[withSlash(namespace)] && modules[namespace] ? namespace : withSlash(namespace)
}

export function moduleIn(store: HostStore, namespace: Namespace): ModuleNode | undefined {
  const core = store[coreKey]
  if (typeof namespace === 'string') {
    return namespace ? core?.namespaces[prefixIn(store, namespace)]?.slice(-1)[0] : core?.root
  }
  core?.pathSignals.track(JSON.stringify(namespace))
  return core?.root.find(namespace)
}

export function contextIn(store: HostStore, namespace: Namespace): LocalContext | undefined {
  if (namespace.length === 0) return store
  if (typeof namespace === 'string')
    return store._modulesNamespaceMap[prefixIn(store, namespace)]?.context
  const module = moduleIn(store, namespace)
  return module && facadeOf(module).context
}

function requireContext(
  helper: string,
  store: HostStore,
  namespace: Namespace,
): LocalContext | undefined {
  const context = contextIn(store, namespace)
  if (!context && process.env.NODE_ENV !== 'production') {
    const name = typeof namespace === 'string' ? withSlash(namespace) : JSON.stringify(namespace)
    console.error(`[vuex] module namespace not found in ${helper}(): ${name}`)
  }
  return context
}

/** A real key wins at each level, whatever dots it holds. */
export function follow(state: unknown, path: string): unknown {
  if (state === undefined || state === null) return undefined
  const holder = Object(state) as State
  if (typeof path !== 'string' || path in holder) return holder[path]
  for (let dot = path.indexOf('.', 1); dot > 0; dot = path.indexOf('.', dot + 1)) {
    const key = path.slice(0, dot)
    if (key in holder || holder[key]) return follow(holder[key], path.slice(dot + 1))
  }
  return holder[path]
}

function mapWith(helper: string, make: Make, first: unknown, second: unknown): object {
  const namespaced = typeof first === 'string' || (Array.isArray(first) && second !== undefined)
  const namespace = namespaced ? (first as Namespace) : ''
  const map = namespaced ? second : first
  if (!isObject(map)) {
    if (process.env.NODE_ENV !== 'production') {
      console.error(`[vuex] ${helper}: mapper parameter must be either an Array or an Object`)
    }
    return {}
  }
  const pairs = Array.isArray(map) ? map.map((name) => [name, name]) : Object.entries(map)
  return Object.fromEntries(pairs.map(([key, source]) => [key, make(namespace, source)]))
}

/** Vue DevTools lists computeds with this mark as Vuex bindings. */
export const marked = <Read extends object>(read: Read): Read => Object.assign(read, { vuex: true })

const makeState: Make = (namespace, source) =>
  marked(function (this: Host) {
    const context = requireContext('mapState', this.$store, namespace)
    if (!context) return undefined
    const { state, getters } = context
    return typeof source === 'function' ? source.call(this, state, getters) : follow(state, source)
  })

const makeGetter: Make = (namespace, source) =>
  marked(function (this: Host) {
    const store = this.$store
    const known =
      typeof namespace === 'string' && namespace && store._modulesNamespaceMap[withSlash(namespace)]
    if (!known && !requireContext('mapGetters', store, namespace)) return undefined
    const module = moduleIn(store, namespace)
    const prefix = namespace && typeof namespace === 'string' ? prefixIn(store, namespace) : ''
    const type =
      (module && findGetter(module, source as string)) ?? (module?.scope.prefix ?? prefix) + source
    // Under a namespace function, the bare name may be some other module's getter.
    const astray =
      module && module.scope.prefix === undefined && !findGetter(module, source as string)
    if (process.env.NODE_ENV !== 'production') {
      if (astray || !(type in store.getters)) console.error(`[vuex] unknown getter: ${type}`)
    }
    return astray ? undefined : store.getters[type]
  })

function makeCaller(helper: string, method: 'commit' | 'dispatch'): Make {
  return (namespace, source) =>
    function (...args) {
      const call = requireContext(helper, this.$store, namespace)?.[method] as Handler | undefined
      if (!call) return undefined
      return typeof source === 'function'
        ? source.call(this, call, ...args)
        : call.call(this.$store, source, ...args)
    }
}

/** @example computed: mapState('cart', ['lines', 'delivery.speed']) */
export const mapState = ((first: unknown, second: unknown) =>
  mapWith('mapState', makeState, first, second)) as MapState

/** @example computed: mapGetters('products/paging', { total: '../total' }) */
export const mapGetters = ((first: unknown, second: unknown) =>
  mapWith('mapGetters', makeGetter, first, second)) as MapGetters

/** @example methods: mapMutations('cart', ['ADD']) */
export const mapMutations = ((first: unknown, second: unknown) =>
  mapWith('mapMutations', makeCaller('mapMutations', 'commit'), first, second)) as MapMutations

/** @example methods: mapActions('products/paging', { find: '../find' }) */
export const mapActions = ((first: unknown, second: unknown) =>
  mapWith('mapActions', makeCaller('mapActions', 'dispatch'), first, second)) as MapActions

/** @example const { mapState } = createNamespacedHelpers('cart') */
export const createNamespacedHelpers = ((namespace: Namespace) => {
  const bind = (helper: unknown): unknown => (helper as Handler).bind(null, namespace)
  return {
    mapState: bind(mapState),
    mapGetters: bind(mapGetters),
    mapMutations: bind(mapMutations),
    mapActions: bind(mapActions),
  }
}) as CreateNamespacedHelpers
