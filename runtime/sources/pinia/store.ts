/** The insides of a Pinia, and its stores as the panel sees them. */
import type { AssetInfo, ModuleInfo, ModulePath } from '../../../model/format/modules'
import { isObject, ownFields, type Fields } from '../../objects'
import { isComputed, isRef, rawOf } from '../../vue/marks'
import { readRef } from '../../vue/refs'
import type { Method } from '../../replace'

export type PiniaStore = Fields & { $id: string }

export interface PluginContext {
  store: PiniaStore
  options?: { actions?: Record<string, Method> }
}

export interface Pinia {
  state: { value: Fields }
  _s: Map<string, PiniaStore>
  _p: ((context: PluginContext) => void)[]
  /** The effect scope in which every store's setup runs. */
  _e: object
}

export const rootOf = (pinia: Pinia): Fields => rawOf(readRef(pinia.state)) as Fields

/** A store's raw state. After a hot update, a ref holds it. */
export function stateOf(pinia: Pinia, id: string): Fields | undefined {
  const held = rootOf(pinia)[id]
  const state = isRef(held) ? (held as Fields).value : held
  return isObject(state) ? rawOf(state) : undefined
}

/** A hot update makes a store of such a name to copy from. */
export const isHotCopy = (id: string): boolean => id.startsWith('__hot:')

/** Its setup has returned. */
export const isReady = (store: PiniaStore): boolean => Object.hasOwn(rawOf(store), '$state')

/** Its keys with what they hold, refs as refs. */
export const fieldsOf = (store: Fields): [string, unknown][] => ownFields(rawOf(store))

export const gettersOf = (store: PiniaStore): [name: string, computed: Fields][] =>
  fieldsOf(store).flatMap(([name, value]) =>
    isComputed(value) ? [[name, rawOf(value as Fields)]] : [],
  )

export function describeStore(store: PiniaStore, uses: ModulePath[]): ModuleInfo {
  const { $id } = rawOf(store)
  const assets = fieldsOf(store).flatMap(([name, value]): AssetInfo[] => {
    const kind = typeof value === 'function' ? 'action' : isComputed(value) ? 'getter' : undefined
    return kind && name[0] !== '$' && name !== '_hotUpdate'
      ? [{ kind, name, type: `${$id}/${name}` }]
      : []
  })
  return {
    path: [$id],
    scope: { prefix: `${$id}/` },
    assets: [{ kind: 'mutation', name: '$patch', type: `${$id}/$patch` }, ...assets],
    uses,
  }
}

/** Splits `cart/add`. A store's id may have slashes of its own. */
export function splitType(type: string): [id: string, name: string] {
  const slash = type.lastIndexOf('/')
  return [type.slice(0, slash), type.slice(slash + 1)]
}
