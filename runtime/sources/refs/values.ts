/** Tells by a value whether it is state, and what in it Vue can see. Runs none of the app's code. */
import { tried } from '../../../model/attempt'
import { dataAt, isObject, isPlainObject, type Fields } from '../../objects'
import { eachHeld } from '../../shadow/content'
import { classOf, kindOf, leaveOut } from '../../shadow/kinds'
import {
  behindReadonly,
  isComputed,
  isMarkedRaw,
  isReadonly,
  isRef,
  isShallow,
  rawOf,
  vueLabel,
} from '../../vue/marks'
import { isPropertyRef, propertyOf, readRef } from '../../vue/refs'
import { isRoute } from '../route'

/** A ref or a reactive object, and the keys that lead to it from a declared value. */
export type Found = [keys: string[], live: Fields]

/** A composable's result is shallow and small. Data that is neither is not searched to its end. */
const MOST = { depth: 2, keys: 64 }

/** A store and the router have their own place in the recording. */
export const isAnothers = (raw: Fields): boolean => isRoute(raw) || !kindOf(raw)

/** The ref or the reactive object to record for one that is declared. A writable computed may lead to some. */
function liveOf(value: Fields): Fields | undefined {
  const raw = rawOf(value)
  if (isComputed(raw)) return isReadonly(raw) ? undefined : raw
  if (isAnothers(raw)) return undefined
  if (isRef(raw)) {
    const holder = isPropertyRef(raw) && (raw._object as Fields)
    return holder && (isReadonly(holder) || isAnothers(rawOf(holder))) ? undefined : raw
  }
  // Props are their parent's.
  return !isReadonly(value) ? value : isShallow(value) ? undefined : behindReadonly(value)
}

/** Objects such as a router are declared again by every component that uses them. */
const stateless = new WeakSet<object>()

/** With `looksInside`, a plain object or an instance is searched for the state that it holds. */
export function stateIn(value: unknown, looksInside: boolean, keys: string[]): Found[] {
  if (!isObject(value) || stateless.has(value)) return []
  if (rawOf(value) !== value || isRef(value)) {
    const live = liveOf(value)
    return live ? [[keys, live]] : []
  }
  if (!looksInside || keys.length > MOST.depth) return []
  const kind = kindOf(value)
  const isHolder =
    (kind === 'object' && !isMarkedRaw(value) && !('_withCommit' in value)) ||
    (kind === 'array' && (value.length as number) <= MOST.keys)
  const found = (isHolder ? Object.keys(value).slice(0, MOST.keys) : []).flatMap((key) =>
    stateIn(dataAt(value, key), true, [...keys, key]),
  )
  if (!found.length && keys.length === 1) stateless.add(value)
  return found
}

/** Visits a live value's raw object, and each that Vue makes reactive inside it, while `enter` gives true. */
export function eachReactiveIn(value: unknown, enter: (raw: Fields) => boolean): void {
  const pending = [value]
  while (pending.length) {
    const each = pending.pop()
    if (!isObject(each)) continue
    const raw = rawOf(each)
    const kind = kindOf(raw)
    if (!(kind || isComputed(raw)) || !Object.isExtensible(raw) || isMarkedRaw(raw)) continue
    if (isRef(raw)) {
      if (!enter(raw) || isComputed(raw)) continue
      const inner = isPropertyRef(raw) ? dataAt(...propertyOf(raw)) : readRef(raw)
      if (isShallow(raw)) leaveOutEngine(inner)
      else pending.push(inner)
      continue
    }
    if (kind === 'object' && !isPlainObject(raw) && leaveOutEngine(raw)) continue
    if (kind === 'map' || kind === 'set') {
      if (enter(raw)) eachHeld({ props: undefined, body: raw }, (inner) => pending.push(inner))
    } else if ((kind === 'object' || kind === 'array') && enter(raw))
      for (const key of Object.keys(raw)) pending.push(dataAt(raw, key))
  }
}

const isNode = (value: unknown): boolean => typeof Node === 'function' && value instanceof Node

/** What Vue puts in a template ref: an element or a component, or under `v-for` a list of them. */
export function isMounted(value: unknown): boolean {
  if (!isObject(value)) return false
  return !!tried(() => {
    const one = Array.isArray(value) ? dataAt(rawOf(value), 0) : value
    return isObject(one) && (isNode(one) || vueLabel(rawOf(one)) === 'Component instance')
  })
}

/** An app's own model has fewer. */
const FEWEST_ENGINE_FIELDS = 10

/**
 * An editor, a map, a chart or a tooltip is a large object that holds an element, is mostly functions,
 * or has listeners. Its insides change out of Vue's sight, so it only gets a label. True if it is one.
 */
export function leaveOutEngine(value: unknown): boolean {
  const raw = rawOf(value)
  if (!isObject(raw) || kindOf(raw) !== 'object') return false
  const keys = Object.keys(raw)
  if (keys.length < FEWEST_ENGINE_FIELDS) return false
  const fields = keys.slice(0, MOST.keys).map((key) => dataAt(raw, key))
  const isEngine =
    fields.some(isMounted) ||
    fields.filter((each) => typeof each === 'function').length > fields.length / 2 ||
    (!isPlainObject(raw) && ('addEventListener' in raw || ('on' in raw && 'off' in raw)))
  if (!isEngine) return false
  leaveOut(raw, `${classOf(raw) ?? 'Object'} (left out)`)
  return true
}
