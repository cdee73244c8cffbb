import { isRef, toRaw, type Ref } from 'vue'
import { isComputedRef, isSkippedByVue } from '../../vue/marks'
import { isObject, type State } from '../modules/module'

export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

/** An empty thing of the same kind, or undefined for what is not plain data. */
function blankOf(value: State): object | undefined {
  if (Object.isFrozen(value) || isSkippedByVue(value)) return undefined
  if (isPlain(value)) return Object.create(Object.getPrototypeOf(value))
  const kind = value.constructor as unknown
  if (kind === Array) return new Array(value.length)
  if (kind === Date) return new Date(+value)
  if (kind === Map) return new Map()
  if (kind === Set) return new Set()
}

/**
 * Copies objects, arrays, Maps, Sets and Dates to any depth, keeping sharing and cycles. Anything
 * else stays the same thing, unless `swap` gives something to copy in its place.
 */
export function copyData<Data>(data: Data, swap?: (other: State) => unknown): Data {
  const copies = new Map<object, object>()
  const swapped = new Map<object, unknown>()
  function copy(value: unknown): unknown {
    if (!isObject(value)) return value
    const raw = toRaw(value)
    const made = copies.get(raw) ?? blankOf(raw)
    if (made) copies.set(raw, made)
    if (made || !swap) return made ?? value
    if (!swapped.has(raw)) {
      const next = swap(value)
      swapped.set(raw, next).set(raw, next === value || isRef(next) ? next : copy(next))
    }
    return swapped.get(raw)
  }

  const result = copy(data)
  for (const [source, target] of copies) {
    if (source instanceof Map) {
      source.forEach((value, key) => (target as Map<unknown, unknown>).set(copy(key), copy(value)))
    } else if (source instanceof Set) {
      source.forEach((value) => (target as Set<unknown>).add(copy(value)))
    } else {
      for (const key of Object.keys(source)) {
        const field = Object.getOwnPropertyDescriptor(source, key)!
        if ('value' in field) field.value = copy(field.value)
        if (field.writable && key !== '__proto__') (target as State)[key] = field.value
        else Object.defineProperty(target, key, field)
      }
    }
  }
  return result as Data
}

export const isWritableRef = (value: unknown): value is Ref => isRef(value) && !isComputedRef(value)

/** Notes data as it is now. The function returned gives a copy of that, and rewinds its refs. */
export function rememberData(data: unknown): () => unknown {
  const refs = new Set<Ref>()
  const note = (other: State): unknown => (isWritableRef(other) && refs.add(other), other)
  const saved = copyData(data, note)
  const values = Array.from(refs, (ref): [Ref, unknown] => [ref, copyData(ref.value, note)])
  return () => {
    for (const [ref, value] of values) ref.value = copyData(value)
    return copyData(saved)
  }
}
