/** Tells by a value whether it is state, and what in it Vue can see. Runs none of the app's code. */
import { attempt } from '../../attempt'
import { dataAt, isObject, type Fields } from '../../objects'
import { eachHeld, isAccessor, readContent, type Content } from '../../shadow/content'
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
    if (!isObject(each) || isAccessor(each)) continue
    const raw = rawOf(each)
    if (!Object.isExtensible(raw) || isMarkedRaw(raw)) continue
    if (isRef(raw)) {
      if (!enter(raw) || isComputed(raw)) continue
      const inner = isPropertyRef(raw) ? dataAt(...propertyOf(raw)) : readRef(raw)
      if (isShallow(raw)) leaveOutEngine(inner)
      else pending.push(inner)
      continue
    }
    leaveOutEngine(raw)
    const kind = kindOf(raw)
    const content: Content = { props: undefined, body: undefined }
    if (kind && kind !== 'bytes' && enter(raw) && readContent(raw, kind, content))
      eachHeld(content, (inner) => isObject(inner) && pending.push(inner))
  }
}

const isNode = (value: unknown): boolean => typeof Node === 'function' && value instanceof Node

/** What Vue puts in a template ref: an element or a component, or under `v-for` a list of them. */
export function isMounted(value: unknown): boolean {
  const one: unknown = Array.isArray(value) ? dataAt(rawOf(value as unknown as Fields), 0) : value
  if (!isObject(one)) return false
  const answer = attempt(() => isNode(one) || vueLabel(rawOf(one)) === 'Component instance')
  return 'value' in answer && !!answer.value
}

/** An app's own model has fewer. */
const FEWEST_ENGINE_FIELDS = 10

/**
 * An editor, a map, a chart or a scene is a large instance that holds an element or has listeners of
 * its own. Its insides change out of Vue's sight, so it only gets a label.
 */
export function leaveOutEngine(value: unknown): void {
  const raw = rawOf(value)
  if (!isObject(raw) || Array.isArray(raw) || kindOf(raw) !== 'object') return
  const name = classOf(raw)
  const keys = name && name !== 'Object' ? Object.keys(raw) : []
  if (keys.length < FEWEST_ENGINE_FIELDS) return
  const hasListeners = 'addEventListener' in raw || ('on' in raw && 'off' in raw)
  if (hasListeners || keys.some((key) => isMounted(dataAt(raw, key))))
    leaveOut(raw, `${name} (left out)`)
}
