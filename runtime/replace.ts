/** Stands in for a method or an accessor of another library's, in a way that can be undone. */
import type { Fields } from './objects'

export type Method = (this: unknown, ...args: unknown[]) => unknown
export type Undo = () => void

/** The object on the prototype chain that defines a key. */
export function ownerOf(object: object | null | undefined, key: PropertyKey): Fields | undefined {
  while (object && !Object.hasOwn(object, key)) object = Object.getPrototypeOf(object)
  return (object ?? undefined) as Fields | undefined
}

/** If something else has wrapped the replacement since, undoing leaves both in place. */
export function replaceMethod(
  object: object,
  key: PropertyKey,
  make: (original: Method) => Method,
): Undo {
  const holder = object as Fields
  const own = Object.hasOwn(holder, key)
  const original = holder[key] as Method
  const value = make(original)
  if (own) holder[key] = value
  else Object.defineProperty(holder, key, { value, writable: true, configurable: true })
  return () => {
    if (holder[key] !== value) return
    if (own) holder[key] = original
    else delete holder[key]
  }
}

export function replaceAccessor(
  object: object,
  key: PropertyKey,
  side: 'get' | 'set',
  make: (original: Method) => Method,
): Undo {
  const sideNow = (): Method | undefined =>
    Object.getOwnPropertyDescriptor(object, key)?.[side] as Method | undefined
  const original = sideNow()
  if (!original) return () => {}
  const replacement = make(original)
  Object.defineProperty(object, key, { [side]: replacement })
  return () =>
    void (sideNow() === replacement && Object.defineProperty(object, key, { [side]: original }))
}

/** Runs work with a method replaced. */
export function whileReplaced<Result>(
  object: object,
  key: PropertyKey,
  make: (original: Method) => Method,
  work: () => Result,
): Result {
  const undo = replaceMethod(object, key, make)
  try {
    return work()
  } finally {
    undo()
  }
}
