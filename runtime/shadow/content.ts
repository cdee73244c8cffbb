/** Shallow copies of containers, and one way to read and write each kind of place in them. */
import { bytesOf } from '../../model/format/bytes'
import { eachIndex } from '../../model/format/sparse'
import { isIndex } from '../../model/format/values'
import { dataAt, isObject, lookUpGetter, type Fields } from '../objects'
import { rawOf } from '../vue/marks'
import { isPropertyRef, propertyOf, readRef } from '../vue/refs'
import type { Kind } from './kinds'

/** No such key, or a hole in an array. */
export const ABSENT: unique symbol = Symbol('absent')

/** Stands for a getter, which is never run. */
export class Accessor {
  constructor(readonly field: PropertyDescriptor) {}
}

export interface Content {
  props: Fields | undefined
  /** An array's items, a Map, a Set, a date's time or a buffer's bytes. */
  body: unknown
}

/** What a key names: a property, an entry of a Map or a member of a Set. */
export type KeyKind = 'prop' | 'entry' | 'member'

// Copies inherit nothing, so that `__proto__` is a key like any other. `Object.create(null)` would
// do the same, but V8 makes such objects slow hash tables.
function Props(): void {}
Props.prototype = Object.create(null)
const newProps = (): Fields => new (Props as unknown as new () => Fields)()

export function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b)) return false
  if (isAccessor(a) && isAccessor(b))
    return a.field.get === b.field.get && a.field.set === b.field.set
  return rawOf(a) === rawOf(b)
}

const accessors = new WeakSet<object>()
/** Not `instanceof`, which a revoked proxy throws on. */
export const isAccessor = (value: unknown): value is Accessor => accessors.has(value as object)

const isNative = (getter: unknown): boolean =>
  !getter || Function.prototype.toString.call(getter).includes('[native code]')

const ERROR_KEYS = ['name', 'message', 'stack']

export function liveProp(raw: Fields, kind: Kind, key: PropertyKey): unknown {
  if (kind === 'ref') {
    if (key !== 'value') return ABSENT
    if (!isPropertyRef(raw)) return readRef(raw)
    const [holder, name] = propertyOf(raw)
    const value = liveProp(holder, 'object', name)
    return value === ABSENT ? undefined : value
  }
  // Browsers implement these as accessors of their own.
  if (kind === 'error' && ERROR_KEYS.includes(key as string)) {
    // Reading the stack may format it, which reads the other two.
    const isSafe = (key === 'stack' ? ERROR_KEYS : [key]).every((each) =>
      isNative(lookUpGetter.call(raw, each)),
    )
    return isSafe ? raw[key] : ABSENT
  }
  const field = Object.getOwnPropertyDescriptor(raw, key)
  if (!field || !(field.enumerable || (kind === 'error' && key === 'cause'))) return ABSENT
  if ('value' in field) return field.value
  const accessor = new Accessor(field)
  accessors.add(accessor)
  return accessor
}

export function keysOf(object: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(object)
  return symbols.length ? [...Object.keys(object), ...symbols] : Object.keys(object)
}

function propKeys(raw: Fields, kind: Kind): PropertyKey[] {
  if (kind === 'ref') return ['value']
  if (kind === 'bytes') return []
  const keys = keysOf(raw)
  if (kind === 'error') return [...new Set([...ERROR_KEYS, 'cause', ...keys])]
  return kind === 'array' ? keys.slice(keys.findLastIndex(isIndex) + 1) : keys
}

export function liveItem(raw: unknown[], index: number): unknown {
  if (!(index in raw)) return ABSENT
  return lookUpGetter.call(raw, index)
    ? liveProp(raw as unknown as Fields, 'array', index)
    : raw[index]
}

function copyItems(
  items: unknown[],
  read: (items: unknown[], index: number) => unknown,
): unknown[] {
  const copy: unknown[] =
    items.length < 1e7 ? new Array(items.length) : Object.assign([], { length: items.length })
  eachIndex(items, 0, (index) => (copy[index] = read(items, index)))
  return copy
}

function liveBody(raw: object, kind: Kind): unknown {
  if (kind === 'array') return copyItems(raw as unknown[], liveItem)
  if (kind === 'map') return new Map(Map.prototype.entries.call(raw))
  if (kind === 'set') return new Set(Set.prototype.values.call(raw))
  if (kind === 'date') return Date.prototype.getTime.call(raw)
  if (kind === 'bytes') return bytesOf(raw as ArrayBuffer).slice()
}

/** Fills `content` from a live object. False if the object cannot be read. */
export function readContent(raw: Fields, kind: Kind, content: Content): boolean {
  try {
    content.body = liveBody(raw, kind)
    for (const key of propKeys(raw, kind)) {
      const value =
        (kind === 'object' && typeof key === 'string' ? dataAt(raw, key) : undefined) ??
        liveProp(raw, kind, key)
      if (value !== ABSENT) (content.props ??= newProps())[key] = value
    }
    return true
  } catch {
    return false
  }
}

/** What a live object holds now. */
export function contentOf(raw: Fields, kind: Kind): Content {
  const content = { props: undefined, body: undefined }
  readContent(raw, kind, content)
  return content
}

export function copyContent({ props, body }: Content): Content {
  if (Array.isArray(body)) body = copyItems(body, (items, index) => items[index])
  else if (body instanceof Map) body = new Map(body)
  else if (body instanceof Set) body = new Set(body)
  return { props: props && Object.assign(newProps(), props), body }
}

/** A copy of some content, with each value and each key of a Map converted. */
export function mapContent(content: Content, convert: (value: unknown) => unknown): Content {
  const copy = copyContent(content)
  const { body } = copy
  if (Array.isArray(body)) eachIndex(body, 0, (index) => (body[index] = convert(body[index])))
  else if (body instanceof Set) copy.body = new Set(Array.from(body, convert))
  else if (body instanceof Map)
    copy.body = new Map(Array.from(body, ([key, value]) => [convert(key), convert(value)]))
  for (const key of keysIn(copy, 'prop')) write(copy, 'prop', key, convert(read(copy, 'prop', key)))
  return copy
}

export function keysIn({ props, body }: Content, place: KeyKind): unknown[] {
  return place === 'prop' ? (props ? keysOf(props) : []) : [...(body as Set<unknown>).keys()]
}

export function read({ props, body }: Content, place: KeyKind, key: unknown): unknown {
  if (place === 'prop') return props && (key as string) in props ? props[key as string] : ABSENT
  if (place === 'member') return Set.prototype.has.call(body, key) || ABSENT
  return Map.prototype.has.call(body, key) ? Map.prototype.get.call(body, key) : ABSENT
}

export function write(content: Content, place: KeyKind, key: unknown, value: unknown): void {
  if (place === 'prop') {
    if (value === ABSENT) delete content.props?.[key as string]
    else (content.props ??= newProps())[key as string] = value
  } else if (place === 'member') {
    if (value === ABSENT) Set.prototype.delete.call(content.body, key)
    else Set.prototype.add.call(content.body, key)
  } else if (value === ABSENT) Map.prototype.delete.call(content.body, key)
  else Map.prototype.set.call(content.body, key, value)
}

export const itemOf = (items: unknown[], index: number): unknown =>
  index in items ? items[index] : ABSENT

/** Visits each value with its key. A key that is itself an object is visited as a value too. */
export function eachHeld(
  { props, body }: Content,
  visit: (value: unknown, key: unknown) => void,
): void {
  if (Array.isArray(body)) eachIndex(body, 0, (index) => visit(body[index], index))
  else if (body instanceof Set) body.forEach((member) => visit(member, ABSENT))
  else if (body instanceof Map) {
    body.forEach((value, key) => {
      visit(key, ABSENT)
      visit(value, key)
    })
  }
  if (!props) return
  for (const key in props) visit(props[key], key)
  for (const key of Object.getOwnPropertySymbols(props)) visit(props[key], key)
}
