import { isObject, type Handler } from '../store/modules/module'
import type { ActionMethod, Computed, MapGetters, MutationMethod } from '../types/mappers'
import {
  contextIn,
  follow,
  mapActions,
  mapGetters,
  mapMutations,
  mapState,
  marked,
  moduleIn,
  type Host,
  type HostStore,
} from './map'
import { refuse, tableOf, type AnyStore, type Group } from './names'

interface MapAll<Mapped> {
  /** Maps every name in a namespace, or in the whole store. */
  (store: AnyStore, namespace?: string): Record<string, Mapped>
  /** One computed of that name, holding them all by global type. */
  <Name extends string>(name: Name): { [Key in Name]: Computed }
}

function namesIn(helper: string, store: AnyStore, group: Group, namespace: string): string[] {
  const host = store as HostStore
  if (!contextIn(host, namespace))
    refuse(helper, `there is no namespace "${namespace}". Register its module first.`)
  const prefix =
    moduleIn(host, namespace)?.scope.prefix ?? (namespace && namespace.replace(/\/?$/, '/'))
  return Object.keys(tableOf(store, group))
    .filter((type) => type.startsWith(prefix))
    .map((type) => type.slice(prefix.length))
}

function read(store: HostStore, group: Group, type: string): unknown {
  if (group === 'getters') return store.getters[type]
  return (store[group === 'actions' ? 'dispatch' : 'commit'] as Handler).bind(store, type)
}

/** Each value is read only when it is asked for, so that no unused getter runs. */
function holding(name: string, group: Group): Record<string, Computed> {
  function all(this: Host): object {
    const store = this.$store
    const has = (type: string | symbol): type is string =>
      type in tableOf(store, group) && !(type in Object.prototype)
    return new Proxy(
      {},
      {
        get: (target, type) => (has(type) ? read(store, group, type) : Reflect.get(target, type)),
        has: (_, type) => has(type),
        ownKeys: () => Object.keys(tableOf(store, group)),
        getOwnPropertyDescriptor: (_, type) =>
          has(type)
            ? { get: () => read(store, group, type), enumerable: true, configurable: true }
            : undefined,
      },
    )
  }
  return { [name]: marked(all) }
}

/** @example computed: mapAllState(store, 'forms.login') */
export const mapAllState = ((store: AnyStore | string, path = '') => {
  if (typeof store === 'string') {
    return {
      [store]: marked(function (this: Host) {
        return this.$store.state
      }),
    }
  }
  const context = contextIn(store as HostStore, path)
  const find = (root: unknown): unknown =>
    follow(root, path) ?? follow(root, path.replace(/\//g, '.'))
  const state = context ? context.state : find(store.state)
  if (!isObject(state))
    refuse(
      'mapAllState',
      `"${path}" is neither a namespace nor an object in the state. Check the path.`,
    )
  if (context) return mapState(path, Object.keys(state))
  return mapState(
    Object.fromEntries(
      Object.keys(state).map((key) => [
        key,
        (root: unknown) => (find(root) as typeof state | undefined)?.[key],
      ]),
    ),
  )
}) as MapAll<Computed>

function mapAll(helper: string, group: Group, store: AnyStore | string, namespace: string): object {
  if (typeof store === 'string') return holding(store, group)
  const maps = { getters: mapGetters, mutations: mapMutations, actions: mapActions }
  const map: MapGetters = maps[group]
  return map(namespace, namesIn(helper, store, group, namespace))
}

/** @example computed: mapAllGetters(store, 'cart') */
export const mapAllGetters = ((store: AnyStore | string, namespace = '') =>
  mapAll('mapAllGetters', 'getters', store, namespace)) as MapAll<Computed>

/** @example methods: mapAllMutations(store, 'cart') */
export const mapAllMutations = ((store: AnyStore | string, namespace = '') =>
  mapAll('mapAllMutations', 'mutations', store, namespace)) as MapAll<MutationMethod>

/** @example methods: mapAllActions(store, 'cart') */
export const mapAllActions = ((store: AnyStore | string, namespace = '') =>
  mapAll('mapAllActions', 'actions', store, namespace)) as MapAll<ActionMethod>
