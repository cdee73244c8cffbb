import { toRuns } from './sparse'
import type { Captured, Node, Value } from './values'

/** Any primitive but a symbol. */
export function encodePrimitive(value: unknown): Value {
  if (value === undefined) return { is: 'undefined' }
  if (typeof value === 'bigint') return { is: 'bigint', text: String(value) }
  if (Object.is(value, -0)) return { is: '-0' }
  if (typeof value === 'number' && !Number.isFinite(value)) return { is: String(value) as 'NaN' }
  return value as Value
}

/** Captures data that the panel made: objects, arrays, Maps, Sets and Dates. */
export function captureData(data: unknown): Captured {
  const ids = new Map<object, number>()
  function encode(value: unknown): Value {
    if (typeof value !== 'object' || value === null) return encodePrimitive(value)
    if (!ids.has(value)) ids.set(value, -1 - ids.size)
    return { ref: ids.get(value)! }
  }
  function nodeOf(object: object, id: number): Node {
    if (Array.isArray(object))
      return { id, kind: 'array', length: object.length, runs: toRuns(object, encode) }
    if (object instanceof Set) return { id, kind: 'set', members: Array.from(object, encode) }
    if (object instanceof Date)
      return { id, kind: 'date', time: Number.isNaN(+object) ? null : +object }
    if (object instanceof Map) {
      return {
        id,
        kind: 'map',
        entries: Array.from(object, ([key, value]) => [encode(key), encode(value)]),
      }
    }
    return {
      id,
      kind: 'object',
      props: Object.entries(object).map(([key, value]) => [key, encode(value)]),
    }
  }
  const value = encode(data)
  return { value, nodes: Array.from(ids, ([object, id]) => nodeOf(object, id)) }
}
