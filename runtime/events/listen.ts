import type { Undo } from '../replace'

/** Hears the window's events before the app does. */
export function listen<Heard extends Event>(
  types: readonly string[],
  listener: (event: Heard) => void,
): Undo {
  const options = { capture: true, passive: true }
  types.forEach((type) => window.addEventListener(type, listener as EventListener, options))
  return () =>
    types.forEach((type) => window.removeEventListener(type, listener as EventListener, options))
}
