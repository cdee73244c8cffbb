/**
 * Keeps the overlay over the page, and usable. It is a popover, as no z-index reaches over the
 * app's dialogs. A modal dialog also makes all outside it inert, so while the pointer is on the
 * overlay, a modal dialog of the overlay's own is put over the app's. Moving the overlay into the
 * app's dialog would change that dialog's children, and reload the panel.
 */
import { element } from '../../element'
import type { On } from './events'
import type { Focus } from './focus'

export class Layer {
  private readonly popover = element('div', { className: 'layer', popover: 'manual' })
  private readonly dialog = element('dialog', { role: 'none' }, this.popover)

  /** `content` is all of the overlay that takes the pointer. */
  constructor(
    private readonly host: HTMLElement,
    private readonly content: HTMLElement,
    private readonly focus: Focus,
    on: On,
  ) {
    this.popover.append(content)
    host.shadowRoot!.append(this.dialog)
    addEventListener(
      'toggle',
      ({ target }) => (target as Element).matches?.(':modal, :popover-open') && this.toFront(),
      true,
    )
    for (const type of ['pointermove', 'pointerdown'] as const) {
      addEventListener(type, (event) => this.catchPointer(event), true)
      on(this.dialog, type, (event) => event.composedPath()[0] === this.dialog && this.release())
    }
    this.dialog.oncancel = (event) => {
      event.preventDefault()
      this.release()
    }
  }

  show(shown: boolean): void {
    this.release()
    if (!shown) return this.host.remove()
    // Beside the body, where neither the app's selectors nor its hydration meet it.
    if (!this.host.isConnected) document.documentElement.append(this.host)
    this.toFront()
  }

  /** Makes the overlay take input, even if the app has a modal dialog open. */
  reach(): void {
    this.toFront()
    const { x, y, width, height } = this.content.getBoundingClientRect()
    if (document.elementFromPoint(x + width / 2, y + height / 2) === this.host) return
    this.focus.take(() => this.dialog.showModal())
    this.toFront()
  }

  private release(): void {
    if (this.dialog.open) this.focus.giveBack(() => this.dialog.close())
  }

  private toFront(): void {
    if (!this.host.isConnected) return
    this.popover.togglePopover(false)
    this.popover.togglePopover(true)
  }

  /** Hears only the app's events. One that lies on the overlay means that the overlay is inert. */
  private catchPointer(event: PointerEvent): void {
    const { clientX, clientY, buttons, type, isTrusted } = event
    const isAppsDrag = (type === 'pointermove' && buttons) || document.pointerLockElement
    if (!isTrusted || isAppsDrag || document.fullscreenElement || !this.host.isConnected) return
    const { left, right, top, bottom } = this.content.getBoundingClientRect()
    if (clientX < left || clientX >= right || clientY < top || clientY >= bottom) return
    event.stopImmediatePropagation()
    this.reach()
  }
}
