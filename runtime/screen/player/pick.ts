/** Lets the user pick an element of a recorded screen. */
import { stateAttribute } from './css'

const OUTLINED = stateAttribute('outlined')

export class Picker {
  /** For Escape in the screen while nothing is being picked. */
  onEscape: (() => void) | undefined
  private finish: ((element?: Element) => void) | undefined
  private outlined: Element | undefined

  hear(frame: Document): void {
    const targetOf = (event: Event): Element => event.composedPath()[0] as Element
    frame.addEventListener('pointerover', (event) => this.finish && this.outline(targetOf(event)))
    // A control that is disabled gets no click.
    frame.addEventListener('pointerup', (event) => this.finish?.(targetOf(event)))
    frame.addEventListener(
      'keydown',
      ({ key }) => key === 'Escape' && (this.finish ?? this.onEscape)?.(),
    )
  }

  /** Escape, or the signal, ends it with no element. */
  pick(signal: AbortSignal): Promise<Element | undefined> {
    this.cancel()
    return new Promise((resolve) => {
      const finish = (this.finish = (element?: Element) => {
        this.finish = undefined
        this.outline(undefined)
        resolve(element)
      })
      signal.addEventListener('abort', () => this.finish === finish && finish())
    })
  }

  cancel(): void {
    this.finish?.()
  }

  private outline(element: Element | undefined): void {
    this.outlined?.removeAttribute(OUTLINED)
    this.outlined = element
    element?.setAttribute?.(OUTLINED, '')
  }
}
