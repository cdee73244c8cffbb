/** Who a write will wake, and whether a computed on the way passes it on. */
import { isIndex } from '../../model/format/values'
import { dataAt, type Fields } from '../objects'
import type { Computed, Dependency } from './dependencies'
import { isRef, rawOf } from './marks'
import { readRef } from './refs'
import type { WriteKind } from './tap'

const isCollection = (raw: object): raw is Map<unknown, unknown> | Set<unknown> =>
  raw instanceof Map || raw instanceof Set

/** Whether Vue will take a write that is about to land for a change. */
export function willChange(raw: Fields, kind: WriteKind, key: unknown, value: unknown): boolean {
  if (kind === 'clear') return true
  if (isRef(raw)) return !('_rawValue' in raw) || !Object.is(readRef(raw), rawOf(value))
  if (!has(raw, key)) return kind === 'set'
  if (kind === 'delete') return true
  if (raw instanceof Set) return false
  const held = raw instanceof Map ? raw.get(key) : dataAt(raw, key as string)
  // Vue passes such a write on to the ref, which is then heard of by itself.
  if (isRef(held) && !isRef(value) && !Array.isArray(raw) && !(raw instanceof Map)) return false
  return !Object.is(rawOf(held), rawOf(value))
}

const has = (raw: object, key: unknown): boolean =>
  isCollection(raw) ? raw.has(key) || raw.has(rawOf(key)) : Object.hasOwn(raw, key as string)

/** The keys among an object's dependencies that such a write triggers. Vue's symbols stand for iteration. */
export function keysTriggered(
  raw: Fields,
  dependencies: Map<unknown, Dependency>,
  kind: WriteKind,
  key: unknown,
  value: unknown,
): unknown[] {
  if (kind === 'clear' || isRef(raw)) return [...dependencies.keys()]
  const isArray = Array.isArray(raw)
  if (isArray && key === 'length')
    return [...dependencies.keys()].filter((each) => !isIndex(each) || +each >= Number(value))
  const isNew = kind === 'set' && !has(raw, key)
  const keys = [isCollection(raw) ? rawOf(key) : key]
  if (isArray && isNew) keys.push('length')
  if (isArray || isNew || kind === 'delete' || raw instanceof Map)
    keys.push(...iterationKeys(dependencies))
  return keys
}

const knownSymbols = new Set<symbol>()
const searched = new WeakMap<object, number>()

/** A list may have a dependency for each item, so it is searched only when it has gained some. */
function iterationKeys(dependencies: Map<unknown, Dependency>): symbol[] {
  if (dependencies.size < 16 || searched.get(dependencies) !== dependencies.size) {
    searched.set(dependencies, dependencies.size)
    for (const key of dependencies.keys()) if (isIteration(key)) knownSymbols.add(key)
  }
  return [...knownSymbols].filter((key) => dependencies.has(key))
}

/** In a production build, Vue's symbols have no description. */
export const isIteration = (key: unknown): key is symbol =>
  typeof key === 'symbol' && /^$|iterate$/.test(key.description ?? '')

/** Before Vue 3.4, a computed wakes its readers even if its value is the same. */
export const alwaysWakes = (computed: Computed): boolean => computed.dep instanceof Set
