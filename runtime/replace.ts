/** Every change to a method or an accessor that is not ours goes through here. docs/limits.md lists them. */
import { append } from '../model/lists'
import type { Fields } from './objects'

export type Method = (this: unknown, ...args: unknown[]) => unknown
export type Undo = () => void

/** `run` makes the call as it was asked for. */
export type Wrapper = (run: () => unknown, args: unknown[], self: unknown) => unknown

/** The object on the prototype chain that defines a key. */
export function ownerOf(object: object | null | undefined, key: PropertyKey): Fields | undefined {
  while (object && !Object.hasOwn(object, key)) object = Object.getPrototypeOf(object)
  return (object ?? undefined) as Fields | undefined
}

/**
 * An object that refuses the change, as a frozen one does, is left as it is. If something else has
 * wrapped the replacement since, undoing leaves both in place and returns false.
 */
export function replaceMethod(
  object: object,
  key: PropertyKey,
  make: (original: Method) => Method,
): () => boolean {
  const holder = object as Fields
  const own = Object.hasOwn(holder, key)
  const original = holder[key] as Method
  const value = make(original)
  if (own) Reflect.set(holder, key, value)
  else Reflect.defineProperty(holder, key, { value, writable: true, configurable: true })
  return () =>
    holder[key] === value &&
    (own ? Reflect.set(holder, key, original) : Reflect.deleteProperty(holder, key))
}

/** The same for one side of an accessor. */
export function replaceAccessor(
  object: object,
  key: PropertyKey,
  side: 'get' | 'set',
  make: (original: Method) => Method,
): () => boolean {
  const sideNow = (): Method | undefined =>
    Object.getOwnPropertyDescriptor(object, key)?.[side] as Method | undefined
  const original = sideNow()
  if (!original) return () => true
  const replacement = make(original)
  Reflect.defineProperty(object, key, { [side]: replacement })
  return () =>
    sideNow() === replacement && Reflect.defineProperty(object, key, { [side]: original })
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

/** Passes each call of a method, if there is one, through `wrapper`. Once undone, `wrapper` is never called. */
export function wrapMethod(object: object, key: PropertyKey, wrapper: Wrapper): Undo {
  if (typeof (object as Fields)[key] !== 'function') return () => {}
  let active = true
  const apply = (original: Method, self: unknown, args: unknown[]): unknown => {
    const run = (): unknown => Reflect.apply(original, self, args)
    return active ? wrapper(run, args, self) : run()
  }
  // A proxy keeps the method's name, its length, and the marks of a spy or a polyfill.
  const undo = replaceMethod(object, key, (original) => new Proxy(original, { apply }))
  return () => ((active = false), undo())
}

/** Undoes the last first, so that a method which was replaced twice is restored. */
export const undoAll =
  (undos: readonly Undo[]): Undo =>
  () =>
    [...undos].reverse().forEach((undo) => undo())

/** Changes that are undone together, or by the object that they were made to. */
export class Patching {
  active = true
  private readonly undos = new Map<object, Undo[]>()

  wrap(object: object, key: string, wrapper: Wrapper): void {
    this.onUndo(object, wrapMethod(object, key, wrapper))
  }

  onUndo(owner: object, undo: Undo): void {
    append(this.undos, owner, undo)
  }

  undoFor(owner: object): void {
    undoAll(this.undos.get(owner) ?? [])()
    this.undos.delete(owner)
  }

  undoAll(): void {
    this.active = false
    for (const owner of [...this.undos.keys()]) this.undoFor(owner)
  }
}
