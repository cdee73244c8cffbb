import type { On } from './events'

/** A hand that clicks moves this far too. */
const CLICK_PX = 4

interface Gestures {
  /** Where the pointer is, in the viewport. */
  drag(x: number, y: number): void
  drop(): void
  click?(): void
}

/** Tells a drag of `handle` from a click on it. */
export function followGestures(on: On, handle: HTMLElement, gestures: Gestures): void {
  let press: PointerEvent | undefined
  let isDrag = false
  on(handle, 'pointerdown', (event) => {
    if (event.button) return
    press = event
    isDrag = false
    handle.setPointerCapture(event.pointerId)
  })
  on(handle, 'pointermove', ({ clientX, clientY }) => {
    if (!press) return
    isDrag ||= Math.hypot(clientX - press.clientX, clientY - press.clientY) > CLICK_PX
    if (isDrag) gestures.drag(clientX, clientY)
  })
  on(handle, 'lostpointercapture', () => {
    press = undefined
    if (isDrag) gestures.drop()
  })
  // A drag ends with a click too. A click from the keyboard has no count.
  on(handle, 'click', ({ detail }) => !(isDrag && detail) && gestures.click?.())
}
