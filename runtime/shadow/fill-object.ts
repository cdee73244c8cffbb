import { bytesOf } from '../../model/format/bytes'
import { eachIndex } from '../../model/format/sparse'
import type { Fields } from '../objects'
import { isAccessor, keysOf, type Content } from './content'
import type { Kind } from './kinds'

const ERROR_KEYS: unknown[] = ['name', 'message', 'stack', 'cause']

/** False for the keys that the engine gives an error, which are not enumerable. */
export const isListed = (kind: Kind, key: PropertyKey): boolean =>
  kind !== 'error' || !ERROR_KEYS.includes(key)

/** Gives an empty object the content of a copy. Vue does not hear of it. */
export function fillObject(raw: Fields, kind: Kind, { props, body }: Content): void {
  if (Array.isArray(body)) {
    raw.length = body.length
    eachIndex(body, 0, (index) => (raw[index] = body[index]))
  } else if (body instanceof Map)
    body.forEach((value, key) => Map.prototype.set.call(raw, key, value))
  else if (body instanceof Set) body.forEach((member) => Set.prototype.add.call(raw, member))
  else if (typeof body === 'number') Date.prototype.setTime.call(raw, body)
  else if (body instanceof Uint8Array) {
    const bytes = bytesOf(raw as unknown as ArrayBuffer)
    bytes.set(body.subarray(0, bytes.length))
  }
  for (const key of props ? keysOf(props) : []) {
    const value = props![key]
    const enumerable = isListed(kind, key)
    if (isAccessor(value)) Reflect.defineProperty(raw, key, value.field)
    // Assigning is quicker, but may run a setter, such as that of `__proto__`.
    else if (enumerable && !(key in raw)) raw[key] = value
    else Reflect.defineProperty(raw, key, { value, enumerable, writable: true, configurable: true })
  }
}
