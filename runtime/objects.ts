/** Reads and writes an object's keys without running any of the app's code. */
export type Fields = Record<PropertyKey, unknown>

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null

/** As an object literal makes. */
export const isPlainObject = (value: unknown): value is Fields =>
  isObject(value) && Object.getPrototypeOf(value) === Object.prototype

/** An object's keys with what they hold, refs as refs. An accessor holds undefined. */
export const ownFields = (object: object): [string, unknown][] =>
  Object.entries(Object.getOwnPropertyDescriptors(object)).map(([key, { value }]) => [key, value])

export const lookUpGetter = (Object.prototype as { __lookupGetter__?(key: PropertyKey): unknown })
  .__lookupGetter__!

/** In a `for…in`, V8 answers this for nothing. */
export const hasOwn = Object.prototype.hasOwnProperty

/** What an own key holds, without the cost of a descriptor. Undefined may also mean an accessor. */
export const dataAt = (raw: Fields, key: PropertyKey): unknown =>
  lookUpGetter.call(raw, key) ? undefined : raw[key]

/** False if the object refuses, as `Reflect.set` would say at several times the cost. */
export function assign(raw: Fields, key: PropertyKey, value: unknown): boolean {
  try {
    raw[key] = value
  } catch {
    // It throws only in strict mode, and some builds are not.
  }
  return Object.is(raw[key], value)
}

/** False for an object that throws when asked, as a revoked proxy or another origin's window does. */
export function isPromise(value: unknown): value is Promise<unknown> {
  try {
    return value instanceof Promise
  } catch {
    return false
  }
}

export function isThenable(value: unknown): boolean {
  try {
    return isObject(value) && 'then' in value && typeof dataAt(value, 'then') === 'function'
  } catch {
    return false
  }
}

/** Firefox refuses a `WeakRef` to another origin's window, so that is held for good. */
export function weakly(thing: object): Pick<WeakRef<object>, 'deref'> {
  try {
    return new WeakRef(thing)
  } catch {
    return { deref: () => thing }
  }
}
