import type { Fields } from '../objects'
import { replaceMethod, type Undo } from '../replace'

/** Puts `wrapper` in place of a method. If something else has wrapped it since, it only falls silent. */
export function wrapMethod(
  object: object,
  name: string,
  wrapper: (run: () => unknown, args: unknown[], self: unknown) => unknown,
): Undo {
  const isFrozen = Object.getOwnPropertyDescriptor(object, name)?.writable === false
  if (isFrozen || typeof (object as Fields)[name] !== 'function') return () => {}
  let active = true
  // A proxy keeps the method's name, its length, and the marks of a mock or a polyfill.
  const undo = replaceMethod(
    object,
    name,
    (original) =>
      new Proxy(original, {
        apply: (_, self, args) =>
          active
            ? wrapper(() => original.apply(self, args), args, self)
            : original.apply(self, args),
      }),
  )
  return () => ((active = false), undo())
}

export function listen<Heard extends Event>(
  types: readonly string[],
  listener: (event: Heard) => void,
): Undo {
  const options = { capture: true, passive: true }
  types.forEach((type) => window.addEventListener(type, listener as EventListener, options))
  return () =>
    types.forEach((type) => window.removeEventListener(type, listener as EventListener, options))
}

export const undoAll =
  (undos: Undo[]): Undo =>
  () =>
    undos.forEach((undo) => undo())
