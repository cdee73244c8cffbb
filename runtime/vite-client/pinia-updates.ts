/** Hot updates of a Pinia store. */
import { isObject, isPlainObject, ownFields, type Fields } from '../objects'
import type { Pinia } from '../sources/pinia/store'

/** Puts new code into one running store. False if the store is then not as it should be. */
export type Update = () => boolean

type UseStore = ((pinia: Pinia, old: object) => unknown) & { $id: string }

type Action = (...args: unknown[]) => unknown

interface HotStore {
  $state: Fields
  /** The actions as the store's definition gave them. */
  _hmrPayload: { actions: Record<string, Action> }
}

export const isUseStore = (value: unknown): value is UseStore =>
  typeof value === 'function' && '$id' in value

/** For each action that an update has replaced, the one that took its place. */
const successors = new WeakMap<Action, Action>()

function forwardActions(actions: Fields): Fields {
  for (const [name, action] of ownFields(actions)) {
    // Pinia marks an action that it has wrapped already with a symbol.
    if (typeof action !== 'function' || Object.getOwnPropertySymbols(action).length > 0) continue
    const forward = function (this: unknown, ...args: unknown[]): unknown {
      return Reflect.apply(successors.get(forward) ?? action, this, args)
    }
    Reflect.set(actions, name, forward)
  }
  return actions
}

/**
 * Takes a setup function, or a store's options. After `const { add } = useCart()` a component holds an
 * action that no update reaches, so each action hands its calls to its newest version.
 */
export function forwarding(definition: unknown): unknown {
  if (typeof definition === 'function')
    return (...args: unknown[]) => forwardActions(definition(...args) ?? {})
  if (!isObject(definition) || !isObject(definition.actions)) return definition
  return { ...definition, actions: forwardActions({ ...definition.actions }) }
}

/** Whether all that a state held is still there. Pinia drops the keys that a new state lacks. */
function holdsAll(state: unknown, before: unknown): boolean {
  if (Object.is(state, before)) return true
  return (
    isObject(state) &&
    isPlainObject(before) &&
    Object.keys(before).every((key) => holdsAll(state[key], before[key]))
  )
}

export function piniaUpdates(stores: object[], old: UseStore, next: unknown): Update[] {
  return (stores as Partial<Pinia>[]).flatMap((pinia) => {
    const store = pinia._s?.get(old.$id) as unknown as HotStore | undefined
    if (!store) return []
    return () => {
      if (!isUseStore(next) || next.$id !== old.$id) return false
      const before = { ...store.$state }
      const { actions } = store._hmrPayload
      next(pinia as Pinia, store)
      for (const [name, action] of Object.entries(store._hmrPayload.actions))
        if (actions[name] && actions[name] !== action) successors.set(actions[name], action)
      return holdsAll(store.$state, before)
    }
  })
}
