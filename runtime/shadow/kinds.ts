/** Tells data, which is walked, from things that only get a label. Runs none of the app's code. */
import type { Node } from '../../model/format/values'
import type { Fields } from '../objects'
import { inventsKeys, isMarkedRaw, isRef, vueLabel } from '../vue/marks'
import { isPropertyRef, isValueRef } from '../vue/refs'

export type Kind = Node['kind']

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

/** Objects that would be data, with the label that each gets instead. */
const leftOut = new WeakMap<object, string>()

export const leaveOut = (raw: object, label: string): void => void leftOut.set(raw, label)

function instanceKind(raw: Fields): Kind | undefined {
  if (isRef(raw)) return isValueRef(raw) || isPropertyRef(raw) ? 'ref' : undefined
  if (raw instanceof Error) return 'error'
  if (raw instanceof Map) return 'map'
  if (raw instanceof Set) return 'set'
  if (ArrayBuffer.isView(raw) || raw instanceof ArrayBuffer) return 'bytes'
  if (Symbol.toStringTag in raw) return undefined
  if (raw instanceof Date) return 'date'
  if (raw instanceof RegExp) return 'regexp'
  // An instance that is marked raw is some library's, such as a map or an editor.
  return (inventsKeys(raw) || tagOf(raw) === 'Object') &&
    !isMarkedRaw(raw) &&
    !('_withCommit' in raw)
    ? 'object'
    : undefined
}

/** What `import * as` gives, or a bundler in its place. It leads to all of a library's caches. */
const isModule = (raw: Fields): boolean =>
  Symbol.toStringTag in raw ? ownValue(raw, Symbol.toStringTag) === 'Module' : '__esModule' in raw

export function kindOf(raw: Fields): Kind | undefined {
  try {
    if (Array.isArray(raw)) return 'array'
    if (leftOut.has(raw)) return undefined
    const prototype = Object.getPrototypeOf(raw)
    if (prototype !== Object.prototype && prototype !== null) return instanceKind(raw)
    return vueLabel(raw) || isModule(raw) ? undefined : 'object'
  } catch {
    return undefined
  }
}

const ownValue = (object: object | null, key: PropertyKey): unknown =>
  object && Object.getOwnPropertyDescriptor(object, key)?.value

export function classOf(raw: object): string | undefined {
  try {
    const constructor = ownValue(Object.getPrototypeOf(raw), 'constructor')
    const name = typeof constructor === 'function' && ownValue(constructor, 'name')
    return typeof name === 'string' && name ? name : undefined
  } catch {
    return undefined
  }
}

export function labelOf(thing: object): string {
  try {
    if (typeof thing === 'function') return `ƒ ${String(ownValue(thing, 'name') || '')}()`
    if (typeof Element === 'function' && thing instanceof Element) {
      const id = thing.getAttribute('id')
      return `<${thing.localName}${id ? `#${id}` : ''}>`
    }
    if (typeof File === 'function' && thing instanceof File)
      return `File ${JSON.stringify(thing.name)}`
    if (Array.isArray(thing)) return `Array(${thing.length})`
    if (thing instanceof Map || thing instanceof Set) return `${classOf(thing)}(${thing.size})`
    if (isModule(thing as Fields)) return 'Module (left out)'
    return leftOut.get(thing) ?? vueLabel(thing as Fields) ?? classOf(thing) ?? 'Object'
  } catch {
    return 'Unreadable object'
  }
}
