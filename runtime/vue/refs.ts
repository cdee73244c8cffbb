/** Reads and writes what a ref holds, without Vue hearing of it. */
import { isObject, type Fields } from '../objects'
import { isRef, isShallow, rawOf } from './marks'

/** A ref made by `toRef`, which keeps its value in another object. */
export const isPropertyRef = (ref: Fields): boolean => isObject(ref._object) && '_key' in ref

/** Where a ref made by `toRef` keeps its value. */
export const propertyOf = (ref: Fields): [holder: Fields, key: string] => [
  rawOf(ref._object as Fields),
  ref._key as string,
]

export const isCustomRef = (ref: Fields): boolean =>
  isRef(ref) && typeof ref._get === 'function' && '_set' in ref

/** A `ref` or a `shallowRef`. */
export const isPlainRef = (ref: Fields): boolean => '_rawValue' in ref

/** A `ref`, a `shallowRef` or a `customRef`. */
export const isValueRef = (ref: Fields): boolean => isPlainRef(ref) || isCustomRef(ref)

/** The way to each recorded custom ref's value that runs neither its getter nor its setter. */
export const customValues = new WeakMap<object, { read(): unknown; show(value: unknown): void }>()

export function readRef(ref: object): unknown {
  if ('_rawValue' in ref) return ref._rawValue
  return customValues.has(ref) ? customValues.get(ref)!.read() : (ref as Fields)._value
}

export function writeRef(ref: Fields, value: unknown, reactive: (raw: object) => object): void {
  if (!('_rawValue' in ref)) return customValues.get(ref)?.show(value)
  ref._rawValue = value
  ref._value = isObject(value) && !isShallow(ref) ? reactive(value) : value
  // Vue 3.6 compares the next write with this.
  if ('_oldValue' in ref) ref._oldValue = value
}

/** An empty ref of the same kind, from the same Vue. Undefined for one that only the app can make. */
export function newRefLike(ref: Fields): object | undefined {
  if (!('_rawValue' in ref)) return undefined
  const Ref = ref.constructor as new (...args: unknown[]) => object
  // Vue 3.6 takes the function that makes values reactive, in place of a flag.
  return new Ref(undefined, '_wrap' in ref ? ref._wrap : isShallow(ref))
}
