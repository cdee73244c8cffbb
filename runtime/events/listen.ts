import type { Undo } from '../replace'

/** Hears the window's events before the app does. */
export function listen<Heard extends Event>(
  types: readonly string[],
  listener: (event: Heard) => void,
  on: EventTarget = window,
): Undo {
  const options = { capture: true, passive: true }
  types.forEach((type) => on.addEventListener(type, listener as EventListener, options))
  return () =>
    types.forEach((type) => on.removeEventListener(type, listener as EventListener, options))
}
