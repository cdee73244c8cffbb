/** The sign that the page shows while a panel holds it in the past. */
import { element } from '../element'

/** Set on each element, where the page's own styles cannot undo them. */
const STYLES = {
  // Just under the overlay's panel, which says the same and whose buttons it would cover.
  sign: 'all:initial;position:fixed;inset:auto 12px 12px auto;z-index:2147483646;display:flex;gap:10px;align-items:center;max-width:calc(100vw - 48px);padding:6px 6px 6px 12px;border-radius:8px;background:#3b2a00;color:#ffe9b0;font:13px/1.4 system-ui,sans-serif;box-shadow:0 2px 10px #0006',
  words: 'overflow:hidden;text-overflow:ellipsis;white-space:nowrap',
  button:
    'all:initial;flex:none;padding:3px 10px;border-radius:5px;background:#ffd166;color:#2b1f00;font:600 13px/1.4 system-ui,sans-serif;cursor:pointer;outline:revert',
}

export class Sign {
  readonly host = document.createElement('treeline-sign')
  readonly button = element('button', { style: STYLES.button }, 'Back to present')
  private readonly words = element('span', { style: STYLES.words })

  constructor() {
    const sign = element('div', { style: STYLES.sign, role: 'status' }, this.words, this.button)
    this.host.attachShadow({ mode: 'open' }).append(sign)
  }

  say(words: string): void {
    if (this.words.textContent !== words) this.words.textContent = words
  }
}

let shown: Sign | undefined

/** With no words, it goes. */
export function showSign(words: string | undefined, goBack: () => void): void {
  if (words === undefined) {
    shown?.host.remove()
    shown = undefined
    return
  }
  if (typeof document === 'undefined') return
  shown ??= new Sign()
  shown.say(words)
  shown.button.onclick = (event) => (event.stopPropagation(), goBack())
  if (!shown.host.isConnected) document.documentElement.append(shown.host)
}
