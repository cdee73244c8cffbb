/**
 * A hot update gives a store new refs, which its new code closes over. To go on with that code from
 * a state before the update, the update is made again: the new refs take the values of that state.
 */
import { isPlainObject, type Fields } from '../../objects'
import { isRef, rawOf } from '../../vue/marks'
import { isPropertyRef } from '../../vue/refs'
import { rememberBindings } from './bindings'
import { fieldsOf, rootOf, type Pinia, type PiniaStore } from './store'

/** What a setup store made with `reactive`. Its code holds the object itself, so it cannot be replaced. */
function isHeldByCode(state: Fields, key: string): boolean {
  const slot = rawOf(state)[key] as Fields
  return isRef(slot) && isPropertyRef(slot) && rawOf(slot._object) === slot._object
}

function carryValues(from: Fields, to: Fields): void {
  for (const key of Object.keys(from).filter((each) => each in to)) {
    const [old, held] = [from[key], to[key]]
    if (rawOf(old) === rawOf(held)) continue
    if (isHeldByCode(to, key) && isPlainObject(old) && isPlainObject(held)) {
      for (const inner of Object.keys(held)) if (!(inner in old)) delete held[inner]
      Object.assign(held, old)
    } else to[key] = old
  }
}

/** Call it just after a hot update. Returns how to make that update again. */
export function rememberUpdate(pinia: Pinia, store: PiniaStore): () => void {
  const state = rootOf(pinia)[store.$id]
  const keys = new Set(fieldsOf(store).map(([key]) => key))
  const bindAgain = rememberBindings(store)
  return () => {
    const past = store.$state as Fields
    pinia.state.value[store.$id] = state
    carryValues(past, store.$state as Fields)
    bindAgain(true)
    for (const [key, value] of fieldsOf(store))
      if (isRef(value) && !keys.has(key)) delete store[key]
  }
}
