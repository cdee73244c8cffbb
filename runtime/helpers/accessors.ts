/* eslint-disable @typescript-eslint/no-explicit-any -- a store without inferred types has no known names */
import type { Dispatchers } from '../types/inferred/calls'
import type { AssetsOfStore, Defined, Table } from '../types/inferred/shape'
import type { HostStore } from './map'
import { refuse, tableOf, type AnyStore, type Group } from './names'

type Head<Type> = Type extends `${infer Key}/${string}` ? Key : Type
type Below<Table, Key> = {
  [Type in keyof Table as Type extends `${Key & string}/${infer Rest}` ? Rest : never]: Table[Type]
}
type Nested<Table> = {
  readonly [Key in Head<keyof Table> & string]: Key extends keyof Table
    ? Table[Key]
    : Nested<Below<Table, Key>>
}

type Accessors<Store> = [Store] extends [Defined]
  ? {
      getters: Nested<Table<AssetsOfStore<Store>, 'getters'>>
      mutations: Nested<Table<AssetsOfStore<Store>, 'mutations'>>
      actions: Nested<Dispatchers<Table<AssetsOfStore<Store>, 'actions'>>>
    }
  : Record<Group, any>

function branch(store: HostStore, group: Group, prefix: string, target: object): object {
  const types = (): string[] =>
    Object.keys(tableOf(store, group)).filter((type) => type.startsWith(prefix))
  const isType = (type: string): boolean => Object.hasOwn(tableOf(store, group), type)

  function find(key: string | symbol): unknown {
    if (typeof key !== 'string') return undefined
    const type = prefix + key
    // Read even if it is missing, so that a computed hears when it arrives.
    const value = group === 'getters' ? store.getters[type] : undefined
    if (isType(type))
      return group === 'getters'
        ? value
        : branch(store, group, `${type}/`, caller(store, group, type))
    const opens =
      store._modulesNamespaceMap[`${type}/`] || types().some((each) => each.startsWith(`${type}/`))
    return opens ? branch(store, group, `${type}/`, {}) : undefined
  }

  const keys = (): string[] => [
    ...new Set(types().map((type) => type.slice(prefix.length).split('/')[0]!)),
  ]
  return new Proxy(target, {
    get: (_, key) =>
      find(key) ?? (isType(prefix + String(key)) ? find(key) : Reflect.get(target, key)),
    has: (_, key) => keys().includes(key as string),
    ownKeys: keys,
    getOwnPropertyDescriptor: (_, key) =>
      keys().includes(key as string)
        ? { get: () => find(key), enumerable: true, configurable: true }
        : undefined,
    set: (_, key) =>
      refuse(
        'accessors',
        `${group}.${(prefix + String(key)).replace(/\//g, '.')} cannot be assigned. Commit a mutation.`,
      ),
  })
}

const caller = (store: HostStore, group: Group, type: string) => (payload: unknown) =>
  group === 'actions' ? store.dispatch(type, payload) : store.commit(type, payload)

/**
 * Calls without strings. They follow modules that come and go.
 * @example accessors(store).actions.cart.add(item)
 */
export function accessors<Store extends AnyStore>(store: Store): Accessors<Store> {
  const of = (group: Group): object => branch(store as unknown as HostStore, group, '', {})
  return {
    getters: of('getters'),
    mutations: of('mutations'),
    actions: of('actions'),
  } as Accessors<Store>
}
