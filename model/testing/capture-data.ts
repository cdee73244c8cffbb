import { encodePrimitive } from '../format/encode'
import { toRuns } from '../format/sparse'
import type { Captured, Node, Value } from '../format/values'

/** Captures data that a test made: objects, arrays, Maps, Sets and Dates. */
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
