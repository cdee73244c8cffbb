import { isRef, toRaw, type Ref } from 'vue'
import { isObject, type State } from './module'

export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

/** An empty thing of the same kind, or undefined for what is not plain data. */
function blankOf(value: State): object | undefined {
  if (Object.isFrozen(value) || value.__v_skip) return undefined
  if (isPlain(value)) return Object.create(Object.getPrototypeOf(value))
  const kind = value.constructor as unknown
  if (kind === Array) return new Array(value.length)
  if (kind === Date) return new Date(+value)
  if (kind === Map) return new Map()
  if (kind === Set) return new Set()
}

/**
 * Copies objects, arrays, Maps, Sets and Dates to any depth, keeping sharing and cycles. Anything
 * else stays the same thing. Writable refs met on the way are added to `refs`.
 */
export function copyData<Data>(data: Data, refs?: Set<Ref>): Data {
  const copies = new Map<object, object>()
  function copy(value: unknown): unknown {
    if (!isObject(value)) return value
    if (isRef(value) && !('effect' in value)) refs?.add(value)
    const raw = toRaw(value)
    const made = copies.get(raw) ?? blankOf(raw)
    if (made) copies.set(raw, made)
    return made ?? value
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

/** Notes data as it is now. The function returned gives a copy of that, and rewinds its refs. */
export function rememberData(data: unknown): () => unknown {
  const refs = new Set<Ref>()
  const saved = copyData(data, refs)
  const values = Array.from(refs, (ref) => copyData(ref.value))
  return () => {
    Array.from(refs).forEach((ref, index) => (ref.value = copyData(values[index])))
    return copyData(saved)
  }
}
