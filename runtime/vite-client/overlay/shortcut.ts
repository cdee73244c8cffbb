export const SHORTCUT = 'Alt+Shift+T'

/** Calls `act` for the shortcut, whose key events go no further. */
export function hearShortcut(target: Window, act: () => void): void {
  function hear(event: KeyboardEvent): void {
    // By `code`, as on a Mac these keys give another character.
    const { code, altKey, shiftKey, ctrlKey, metaKey } = event
    if (code !== 'KeyT' || !altKey || !shiftKey || ctrlKey || metaKey) return
    event.preventDefault()
    event.stopImmediatePropagation()
    if (event.type === 'keydown' && !event.repeat) act()
  }
  target.addEventListener('keydown', hear, true)
  target.addEventListener('keyup', hear, true)
}
