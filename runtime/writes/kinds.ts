/** Tells data, which is walked, from things that only get a label. Runs none of the app's code. */
import type { Node } from '../../model/format/values'

export type Kind = Node['kind']
export type Fields = Record<PropertyKey, unknown>

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null

/** Vue's `toRaw`, without Vue. */
export function rawOf<Value>(value: Value): Value {
  try {
    // Bounded, as a proxy of the app's own may answer every key.
    for (let depth = 0; depth < 4 && isObject(value) && isObject(value.__v_raw); depth++) {
      value = value.__v_raw as Value
    }
  } catch {
    // A revoked proxy or another origin's window. It gets a label.
  }
  return value
}

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

/** A ref made by `toRef`, which keeps its value in another object. */
export const isPropertyRef = (raw: Fields): boolean => isObject(raw._object) && '_key' in raw

function instanceKind(raw: Fields): Kind | undefined {
  if (raw.__v_isRef === true) return '_rawValue' in raw || isPropertyRef(raw) ? 'ref' : undefined
  if (raw instanceof Error) return 'error'
  if (raw instanceof Map) return 'map'
  if (raw instanceof Set) return 'set'
  if (ArrayBuffer.isView(raw) || raw instanceof ArrayBuffer) return 'bytes'
  if (Symbol.toStringTag in raw) return undefined
  if (raw instanceof Date) return 'date'
  if (raw instanceof RegExp) return 'regexp'
  // An instance that is marked raw is some library's, such as a map or an editor.
  return tagOf(raw) === 'Object' && !raw.__v_skip && !('_withCommit' in raw) ? 'object' : undefined
}

function vueLabel(raw: Fields): string | undefined {
  if ('__v_skip' in raw || raw.__v_skip) {
    if ('$el' in raw && '$options' in raw) return 'Component instance'
    if ('__v_isVNode' in raw) return 'VNode'
    if ('render' in raw || 'setup' in raw || 'template' in raw) return 'Component'
    if ('_s' in raw && '_e' in raw) return 'Pinia'
  }
  if ('appContext' in raw && 'vnode' in raw) return 'Component instance'
  if ('_context' in raw && '_uid' in raw) return 'Vue app'
  if ('$onAction' in raw) return 'Store'
  if ('__v_isRef' in raw) return 'Computed ref'
}

export function kindOf(raw: Fields): Kind | undefined {
  try {
    if (Array.isArray(raw)) return 'array'
    const prototype = Object.getPrototypeOf(raw)
    if (prototype !== Object.prototype && prototype !== null) return instanceKind(raw)
    return vueLabel(raw) ? undefined : 'object'
  } catch {
    return undefined
  }
}

const ownValue = (object: object | null, key: string): unknown =>
  object && Object.getOwnPropertyDescriptor(object, key)?.value

export function classOf(raw: object): string | undefined {
  const constructor = ownValue(Object.getPrototypeOf(raw), 'constructor')
  const name = typeof constructor === 'function' && ownValue(constructor, 'name')
  return typeof name === 'string' && name ? name : undefined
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
    return vueLabel(thing as Fields) ?? classOf(thing) ?? 'Object'
  } catch {
    return 'Unreadable object'
  }
}
