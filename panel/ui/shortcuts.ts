import { onScopeDispose, shallowReactive } from 'vue'

export interface Shortcut {
  /** A `KeyboardEvent.key`, after any of `Mod+` (Ctrl or ⌘), `Alt+` and, for a named key, `Shift+`. */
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

function keysOf(event: KeyboardEvent): string {
  const character = event.key.length === 1
  // Many layouts need AltGr or Option to type brackets and slashes.
  const composed = character && (event.altKey || event.getModifierState('AltGraph'))
  const symbol = composed && !/[a-z0-9]/i.test(event.key)
  return [
    !symbol && (event.ctrlKey || event.metaKey) && 'Mod',
    !symbol && event.altKey && 'Alt',
    !character && event.shiftKey && 'Shift',
    event.key,
  ]
    .filter(Boolean)
    .join('+')
}

const TEXT_FIELD = 'textarea, select, input:not([type=range], [type=checkbox], [type=radio])'

/** The shortcut that a key press asks for. */
export function shortcutFor(event: KeyboardEvent): Shortcut | undefined {
  const target = event.target instanceof Element ? event.target : undefined
  if (event.defaultPrevented || target?.closest('[role=menu]')) return undefined
  const keys = keysOf(event)
  if (target?.matches(TEXT_FIELD) && !/^(Mod\+[^zacvxy]$|(Shift\+)?F\d)/.test(keys))
    return undefined
  return [...shortcuts].find((shortcut) => shortcut.run && shortcut.keys === keys)
}

/** The keys as printed on a keyboard. */
export function keyCaps(keys: string): string[] {
  const caps: Record<string, string> = {
    Mod: navigator.platform.startsWith('Mac') ? '⌘' : 'Ctrl',
    ArrowRight: '→',
    ArrowDown: '↓',
  }
  return keys.split(/\+(?=.)/).map((key) => caps[key] ?? key)
}
