import { tried } from '../../model/attempt'
import { dataAt, isObject, isPlainObject } from '../objects'
import { rawOf } from '../vue/marks'

const MOST_STEPS = 200_000

/** True only if two values are known to hold the same. It runs none of the app's code. */
export function equalValues(first: unknown, second: unknown): boolean {
  let steps = 0
  function equal(one: unknown, other: unknown, depth: number): boolean {
    if (Object.is(one, other)) return true
    const [a, b] = [rawOf(one), rawOf(other)]
    if (a === b) return true
    if (!isObject(a) || !isObject(b) || depth > 20) return false
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false
    if (a instanceof Date) return +a === +(b as unknown as Date)
    if (a instanceof Map || a instanceof Set)
      return equal([...a], [...(b as unknown as Set<unknown>)], depth + 1)
    if (Array.isArray(a)) {
      const fits = a.length === b.length && (steps += a.length) < MOST_STEPS
      return fits && a.every((item, at) => equal(item, b[at], depth + 1))
    }
    if (!isPlainObject(a)) return false
    const keys = Object.keys(a)
    if (keys.length !== Object.keys(b).length || (steps += keys.length) > MOST_STEPS) return false
    return keys.every(
      (key) =>
        'value' in Object.getOwnPropertyDescriptor(a, key)! &&
        Object.hasOwn(b, key) &&
        equal(a[key], dataAt(b, key), depth + 1),
    )
  }
  // One of them may hold an object that cannot be read.
  return tried(() => equal(first, second, 0)) ?? false
}
