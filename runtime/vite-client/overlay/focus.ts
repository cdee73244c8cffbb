/** Moves the focus into the overlay and back, while the app believes that it never left. */
const TYPES = ['focus', 'blur', 'focusin', 'focusout']

function focusedIn(root: DocumentOrShadowRoot): Element | null {
  const { activeElement } = root
  return (activeElement?.shadowRoot && focusedIn(activeElement.shadowRoot)) ?? activeElement
}

export class Focus {
  /** What the app takes to be focused, while the overlay has the focus. */
  private owner: HTMLElement | undefined
  private isMoving = false
  private isWindowBlurred = false

  constructor(private readonly host: HTMLElement) {
    for (const type of TYPES)
      addEventListener(type, (event) => this.hides(event) && event.stopImmediatePropagation(), true)
    // The press then moves the focus on from the owner, with the events that the app expects.
    addEventListener('pointerdown', (event) => event.isTrusted && this.giveBack(), true)
  }

  /** Runs `move`, which puts the focus somewhere in the overlay. */
  take(move: () => void): void {
    if (document.activeElement !== this.host) this.owner ??= focusedIn(document) as HTMLElement
    this.unheard(move)
  }

  /** Runs `before`, which may move the focus too, and focuses the owner again. */
  giveBack(before?: () => void): void {
    const { owner } = this
    this.owner = undefined
    this.unheard(() => {
      before?.()
      if (!owner) return
      window.focus()
      owner.focus({ preventScroll: true })
    })
  }

  private unheard(move: () => void): void {
    const { isMoving } = this
    this.isMoving = true
    move()
    this.isMoving = isMoving
  }

  private hides(event: Event): boolean {
    const { type, target, isTrusted } = event
    if (!isTrusted) return false
    if (target === window || target === document) {
      // The panel is a frame, so the window loses the focus to it.
      const isOurs = this.isMoving || document.activeElement === this.host
      const hidden = type === 'blur' ? isOurs : this.isWindowBlurred
      if (target === window) this.isWindowBlurred = type === 'blur' && hidden
      return hidden
    }
    if (this.isMoving) return true
    const { owner } = this
    if (!owner) return false
    // A key or the app's own script has brought the focus back.
    const focused = event.composedPath()[0]
    if (focused !== owner || type === 'focusin') this.owner = undefined
    if (focused !== owner && owner !== document.body) {
      const init = { relatedTarget: focused, composed: true }
      owner.dispatchEvent(new FocusEvent('blur', init))
      owner.dispatchEvent(new FocusEvent('focusout', { ...init, bubbles: true }))
    }
    return focused === owner
  }
}
