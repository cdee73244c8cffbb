/** Tells Vue's own objects by the marks that it puts on them, with no import of Vue. */
import { dataAt, isObject, type Fields } from '../objects'

/** Vue's `toRaw`. */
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

/** Any kind of ref, a computed too. */
export const isRef = (value: unknown): boolean => isObject(value) && value.__v_isRef === true

export const isComputed = (value: unknown): boolean =>
  isRef(value) && ('effect' in (value as object) || 'fn' in (value as object))

export const isShallow = (ref: object): boolean =>
  !!((ref as Fields).__v_isShallow ?? (ref as Fields)._shallow)

/** Marked by `markRaw`. */
export const isMarkedRaw = (object: object): boolean => !!(object as Fields).__v_skip

/** A proxy or a ref of Vue's, or marked by `markRaw`. */
export const hasVueMark = (object: Fields): boolean =>
  !!(object.__v_raw ?? object.__v_skip ?? object.__v_isRef)

/** Vue's `markRaw`. */
export const markRaw = (object: object): object =>
  Object.defineProperty(object, '__v_skip', { value: true, configurable: true })

/** Vue's proxies answer these keys themselves, so state under them could not be read. */
export const RESERVED_KEY = /^(__proto__|hasOwnProperty|__isVue|__v_\w+)$/

/** What to call an object of Vue's, Pinia's or Vue Router's that is not data. */
export function vueLabel(raw: Fields): string | undefined {
  if ('__v_skip' in raw || raw.__v_skip) {
    if ('$el' in raw && '$options' in raw) return 'Component instance'
    if ('__v_isVNode' in raw) return 'VNode'
    if ('render' in raw || 'setup' in raw || 'template' in raw) return 'Component'
    if ('_s' in raw && '_e' in raw) return 'Pinia'
  }
  if ('appContext' in raw && 'vnode' in raw) return 'Component instance'
  if ('_context' in raw && '_uid' in raw) return 'Vue app'
  if ('$onAction' in raw) return 'Store'
  // The router keeps its guards and its mounted components in these, and travel must not move them.
  if ('leaveGuards' in raw && 'enterCallbacks' in raw) return `Route record ${dataAt(raw, 'path')}`
  if ('__v_isRef' in raw) return 'Computed ref'
}
