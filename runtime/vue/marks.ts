/** Tells Vue's own objects by the marks that it puts on them, with no import of Vue. */
import { dataAt, isObject, type Fields } from '../objects'

/** Proxies of the app's that answer every key, and may keep what they answer. */
const inventive = new WeakSet<object>()
let anyInventive = false
const PROBE = '__v_treeline'

/** Whether reading a key that this object lacks is known to make it. */
export const inventsKeys = (object: object): boolean => anyInventive && inventive.has(object)

/** A mark has had an answer that Vue would not give. If asking made the key, this takes it out again. */
function takeBack(object: Fields, asked: string): void {
  if (isProxy(object) || object[PROBE] === undefined) return
  anyInventive = true
  inventive.add(object)
  for (const key of [asked, '__v_isReadonly', PROBE]) Reflect.deleteProperty(object, key)
}

/** Only Vue's own proxies answer this with a boolean. */
const isProxy = (object: Fields): boolean => typeof object.__v_isReadonly === 'boolean'

/** Vue's `toRaw`. Like every reading of a mark here, it never throws and leaves the value as it was. */
export function rawOf<Value>(value: Value): Value {
  try {
    // Bounded, as a proxy of the app's own may lead back to itself.
    for (let depth = 0; depth < 4 && isObject(value) && !inventsKeys(value); depth++) {
      const raw = value.__v_raw
      if (raw === undefined) break
      if (!isObject(raw) || !isProxy(value)) return (takeBack(value, '__v_raw'), value)
      value = raw as Value
    }
  } catch {
    // A revoked proxy or another origin's window. It gets a label.
  }
  return value
}

function hasMark(object: Fields, key: '__v_isRef' | '__v_skip'): boolean {
  try {
    const mark = inventsKeys(object)
      ? undefined
      : key === '__v_skip'
        ? object.__v_skip
        : object.__v_isRef
    if (mark !== undefined && mark !== true) takeBack(object, key)
    return mark === true
  } catch {
    return false
  }
}

/** Any kind of ref, a computed too. */
export const isRef = (value: unknown): boolean => isObject(value) && hasMark(value, '__v_isRef')

// The store uses these two on its own state, which Vue reads too. So its bundle needs no guards.
export const isComputedRef = (ref: object): boolean => 'effect' in ref || 'fn' in ref
export const isSkippedByVue = (object: object): boolean => (object as Fields).__v_skip === true

export const isComputed = (value: unknown): boolean =>
  isRef(value) && isComputedRef(value as object)

export const isShallow = (ref: object): boolean =>
  !!((ref as Fields).__v_isShallow ?? (ref as Fields)._shallow)

/** For a proxy or a ref of Vue's. */
export const isReadonly = (live: Fields): boolean => live.__v_isReadonly === true

/** The reactive object that a read-only proxy shows. Undefined if it shows a plain one. */
export function behindReadonly(proxy: Fields): Fields | undefined {
  const inner = proxy.__v_raw as Fields
  return rawOf(inner) === inner ? undefined : inner
}

/** Marked by `markRaw`. */
export const isMarkedRaw = (object: object): boolean => hasMark(object as Fields, '__v_skip')

/** A proxy or a ref of Vue's, or marked by `markRaw`. */
export const hasVueMark = (object: Fields): boolean =>
  rawOf(object) !== object || isMarkedRaw(object) || isRef(object)

/** Vue's `markRaw`. */
export const markRaw = (object: object): object =>
  Object.defineProperty(object, '__v_skip', { value: true, configurable: true })

/** Vue's proxies answer these keys themselves, so state under them could not be read. */
export const RESERVED_KEY = /^(__proto__|hasOwnProperty|__isVue|__v_\w+)$/

/** What to call an object of Vue's, Pinia's or Vue Router's that is not data. */
export function vueLabel(raw: Fields): string | undefined {
  if ('__v_skip' in raw || isMarkedRaw(raw)) {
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
