import { onScopeDispose, shallowReactive } from 'vue'

export interface Shortcut {
  /** With `run`, the one character that is typed. Otherwise keys as a keyboard prints them, with `+` between. */
  keys: string
  does: string
  group: string
  /** Absent for a key that a control handles by itself, and that is only listed. */
  run?: () => unknown
}

export const shortcuts = shallowReactive(new Set<Shortcut>())

/** Registers a shortcut while the calling component lives. It rests while the user is typing. */
export function useShortcut(shortcut: Shortcut): void {
  shortcuts.add(shortcut)
  onScopeDispose(() => shortcuts.delete(shortcut))
}

function hasModifier(event: KeyboardEvent): boolean {
  // Many layouts need AltGr or Option to type brackets and slashes.
  const isComposed = event.altKey || event.getModifierState('AltGraph')
  if (isComposed && !/[a-z0-9]/i.test(event.key)) return false
  return event.ctrlKey || event.metaKey || event.altKey
}

const TEXT_FIELD = 'textarea, select, input:not([type=range], [type=checkbox], [type=radio])'

/** The shortcut that a key press asks for. */
export function shortcutFor(event: KeyboardEvent): Shortcut | undefined {
  const target = event.target instanceof Element ? event.target : undefined
  if (event.defaultPrevented || target?.closest('[role=menu]')) return undefined
  if (target?.matches(TEXT_FIELD) || hasModifier(event)) return undefined
  return [...shortcuts].find(({ run, keys }) => run && keys === event.key)
}
