/** A hot update ties a store's keys to a new state. Before it, the store must show the old one. */
import { isObject, type Fields } from '../../objects'
import type { SetMounted } from '../../recorder/source'
import { isRef, rawOf } from '../../vue/marks'

/** Its state and its getters. */
const bindingsOf = (store: Fields): [string, unknown][] =>
  Object.entries(Object.getOwnPropertyDescriptors(rawOf(store))).flatMap(([key, { value }]) =>
    isRef(value) || (isObject(value) && rawOf(value) !== value) ? [[key, value]] : [],
  )

function bind(store: Fields, bindings: [string, unknown][]): void {
  for (const [key, value] of bindings) {
    // Or Vue would write a reactive object into the ref that is there.
    rawOf(store)[key] = undefined
    store[key] = value
  }
}

/** Notes what a store's keys are tied to now, so that travel can tie them to it again. */
export function rememberBindings(store: Fields): SetMounted {
  const before = bindingsOf(store)
  return () => {
    const after = bindingsOf(store)
    const gone = before.filter(([key]) => !(key in rawOf(store)))
    bind(store, before)
    return () => {
      bind(store, after)
      for (const [key] of gone) delete store[key]
    }
  }
}
