/** A hot update, or making a store again, ties its keys to new refs. Before that, it must show the old ones. */
import { isObject, type Fields } from '../../objects'
import type { SetMounted } from '../../recorder/source'
import type { Undo } from '../../replace'
import { isRef, rawOf } from '../../vue/marks'
import { fieldsOf, rootOf, stateOf, type Pinia, type PiniaStore } from './store'

type Bindings = [string, unknown][]

/** Its state and its getters. */
const bindingsOf = (store: Fields): Bindings =>
  fieldsOf(store).filter(([, value]) => isRef(value) || (isObject(value) && rawOf(value) !== value))

function bind(store: Fields, bindings: Bindings): void {
  for (const [key, value] of bindings) {
    // Or Vue would write a reactive object into the ref that is there.
    rawOf(store)[key] = undefined
    store[key] = value
    // Vue has stored the raw object, where Pinia keeps the reactive one.
    rawOf(store)[key] = value
  }
}

function bindForNow(store: Fields, bindings: Bindings): Undo {
  const now = bindingsOf(store)
  const gone = bindings.filter(([key]) => !(key in rawOf(store)))
  bind(store, bindings)
  return () => {
    bind(store, now)
    for (const [key] of gone) delete store[key]
  }
}

/** Notes what a store's keys are tied to now, so that travel can tie them to it again. */
export function rememberBindings(store: Fields): SetMounted {
  const before = bindingsOf(store)
  return () => bindForNow(store, before)
}

/** Makes a store show what an earlier one of the same id has. */
export const standInFor = (store: Fields, earlier: Fields): Undo =>
  bindForNow(store, bindingsOf(earlier))

/** Pinia's root state, each store's own, and the refs and reactive objects that its keys are tied to. */
export function boundObjects(pinia: Pinia, stores: Iterable<PiniaStore>): object[] {
  const root = rootOf(pinia)
  const ofStores = [...stores].flatMap((store) => [
    root[store.$id],
    stateOf(pinia, store.$id),
    ...bindingsOf(store).map(([, value]) => value),
  ])
  return [root, ...ofStores].filter(isObject)
}
