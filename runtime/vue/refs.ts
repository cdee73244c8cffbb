/** Reads and writes what a ref holds, without Vue hearing of it. */
import { isObject, type Fields } from '../objects'
import { isShallow, rawOf } from './marks'

/** A ref made by `toRef`, which keeps its value in another object. */
export const isPropertyRef = (ref: Fields): boolean => isObject(ref._object) && '_key' in ref

/** Where a ref made by `toRef` keeps its value. */
export const propertyOf = (ref: Fields): [holder: Fields, key: string] => [
  rawOf(ref._object as Fields),
  ref._key as string,
]

/** A `ref` or a `shallowRef`. */
export const isValueRef = (ref: Fields): boolean => '_rawValue' in ref

export const readRef = (ref: object): unknown => (ref as Fields)._rawValue

export function writeRef(ref: Fields, value: unknown, reactive: (raw: object) => object): void {
  ref._rawValue = value
  ref._value = isObject(value) && !isShallow(ref) ? reactive(value) : value
}

/** An empty ref of the same kind, from the same Vue. */
export function newRefLike(ref: Fields): object {
  return new (ref.constructor as new (...args: unknown[]) => object)(undefined, isShallow(ref))
}
