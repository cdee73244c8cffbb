/**
 * Keeps the overlay's events from the app. A capturing listener on the window is the first to hear
 * an event, and the plugin's script adds one before the app's modules run. It stops the event, so
 * it also has to call the overlay's own handlers.
 */
import { keepPopoverOpen } from '../../element'
import { USER_EVENTS } from '../../screen/look-guard'

/** Stands for `addEventListener` on the overlay's elements. */
export type On = <Type extends keyof HTMLElementEventMap>(
  element: Element,
  type: Type,
  handler: (event: HTMLElementEventMap[Type]) => void,
) => void

export function keepEventsInside(host: HTMLElement): On {
  const handlers: { element: Element; type: string; handler(event: Event): void }[] = []
  function deliver(event: Event): void {
    if (event.target !== host) return
    event.stopImmediatePropagation()
    // A press would otherwise take the focus and the selection from the app.
    if (event.type === 'mousedown') event.preventDefault()
    const path = event.composedPath()
    for (const { element, type, handler } of handlers)
      if (type === event.type && path.includes(element)) handler(event)
  }
  for (const type of USER_EVENTS) addEventListener(type, deliver, true)
  const aimButtons = (): void => keepPopoverOpen(host.shadowRoot!.querySelectorAll('button'))
  addEventListener('toggle', aimButtons, true)
  return (element, type, handler) => void handlers.push({ element, type, handler })
}
