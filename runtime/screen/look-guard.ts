/**
 * Keeps the user's events from the app while a look covers it. The listeners are added when recording
 * starts, as only an earlier one on the window could hear an event before them.
 */
import { focusedIn, isOurs } from './read-node'

export const USER_EVENTS = [
  ...['down', 'up', 'move', 'over', 'out', 'enter', 'leave'].flatMap((end) => [
    `pointer${end}`,
    `mouse${end}`,
  ]),
  ...['pointercancel', 'gotpointercapture', 'lostpointercapture', 'wheel'],
  ...['click', 'dblclick', 'auxclick', 'contextmenu'],
  ...['touchstart', 'touchmove', 'touchend', 'touchcancel'],
  ...['keydown', 'keypress', 'keyup', 'focus', 'blur', 'focusin', 'focusout'],
]
const TYPES = [...USER_EVENTS, 'beforeinput', 'paste', 'cut', 'beforetoggle', 'toggle', 'close']

/** The browser's own shortcuts, such as those that reload the page or open DevTools, still work. */
const wouldActOnApp = ({ type, key, ctrlKey, metaKey }: KeyboardEvent): boolean =>
  type === 'keydown'
    ? !(ctrlKey || metaKey || /^F\d/.test(key))
    : /^(beforeinput|paste|cut)$/.test(type)

class LookGuard {
  /** Set during a look. It is given the events that are kept from the app. */
  private handle: ((event: Event) => void) | undefined
  private focused: Element | null = null
  /** The listeners stay while any user does. Added again, they would come after the app's. */
  private users = 0

  private readonly hear = (event: Event): void => {
    const { target, type } = event
    const isOfLook = (target as Element).localName === 'treeline-look'
    if (!isOfLook && (!this.handle || !event.isTrusted || /toggle|close/.test(type))) return
    event.stopImmediatePropagation()
    this.handle?.(event)
    if (!isOurs(target) && wouldActOnApp(event as KeyboardEvent)) event.preventDefault()
  }

  listen(): void {
    this.users++
    // A wheel or a touch is never cancelled here, and scrolling must not wait for this listener.
    for (const type of TYPES)
      addEventListener(type, this.hear, { capture: true, passive: /wheel|touch/.test(type) })
  }

  stop(): void {
    if (--this.users > 0) return
    for (const type of TYPES) removeEventListener(type, this.hear, true)
  }

  begin(handle: (event: Event) => void): void {
    this.handle = handle
    this.focused = isOurs(document.activeElement) ? null : focusedIn(document)
  }

  /** `remove` takes the look away. If that had the focus, the app gets it back unawares. */
  end(remove: () => void): void {
    const hadFocus = document.activeElement?.localName === 'treeline-look'
    if (hadFocus) window.focus()
    if (hadFocus) (this.focused as HTMLElement | null)?.focus({ preventScroll: true })
    remove()
    this.handle = undefined
    this.focused = null
  }
}

export const guardApp = new LookGuard()
