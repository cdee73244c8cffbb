/** The sign that the page shows while a panel holds it in the past. */

/** Set on each element, which a page's content policy allows, and which its own styles cannot undo. */
const STYLES = {
  // Just under the overlay's panel, which says the same and whose buttons it would cover.
  sign: 'all:initial;position:fixed;inset:auto 12px 12px auto;z-index:2147483646;display:flex;gap:10px;align-items:center;padding:6px 6px 6px 12px;border-radius:8px;background:#3b2a00;color:#ffe9b0;font:13px/1.4 system-ui,sans-serif;box-shadow:0 2px 10px #0006',
  button:
    'all:initial;padding:3px 10px;border-radius:5px;background:#ffd166;color:#2b1f00;font:600 13px/1.4 system-ui,sans-serif;cursor:pointer;outline:revert',
}

export class PastSign {
  private host: HTMLElement | undefined

  constructor(private readonly goBack: () => void) {}

  show(shown: boolean): void {
    if (typeof document === 'undefined' || shown === !!this.host) return
    this.host?.remove()
    this.host = shown ? document.documentElement.appendChild(this.draw()) : undefined
  }

  private draw(): HTMLElement {
    const host = document.createElement('treeline-sign')
    const sign = host.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'))
    const button = document.createElement('button')
    sign.style.cssText = STYLES.sign
    sign.setAttribute('role', 'status')
    sign.append('Treeline is showing the past', button)
    button.style.cssText = STYLES.button
    button.textContent = 'Back to present'
    button.addEventListener('click', (event) => {
      event.stopPropagation()
      this.goBack()
    })
    return host
  }
}
