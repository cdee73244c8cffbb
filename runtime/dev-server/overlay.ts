/** A button in the page that opens the panel over it. The panel loads only when it is asked for. */
import { BASE } from '../../model/messages/dev-server'
import { attempt } from '../attempt'

/** Holds the open panel's height from one load of the page to the next, and at no other time. */
const KEPT = 'treeline-overlay'

const STYLE = `
  :host { all: initial; }
  @media print { :host { display: none; } }
  .dock {
    position: fixed; inset: auto 0 0; z-index: 2147483647;
    display: flex; flex-direction: column; align-items: start; pointer-events: none;
  }
  .dock > * { pointer-events: auto; }
  button {
    margin-left: 12px; padding: 4px 10px; border: 0; border-radius: 6px 6px 0 0;
    background: #1f6f4a; color: #fff; font: 600 12px/16px system-ui, sans-serif; cursor: pointer;
  }
  button:focus-visible { outline: 2px solid Highlight; outline-offset: 1px; }
  .edge { align-self: stretch; height: 4px; background: #1f6f4a; cursor: ns-resize; touch-action: none; }
  iframe, .room { height: 45vh; min-height: 120px; max-height: calc(100vh - 32px); }
  iframe { width: 100%; border: 0; background: Canvas; }
`

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), fields)
}

/** `server` is the dev server's origin. */
export function addOverlay(server: string): void {
  const button = element('button', { type: 'button', textContent: 'Treeline' })
  const dock = element('div', { className: 'dock' })
  const edge = element('div', { className: 'edge' })
  const frame = element('iframe', { title: 'Treeline', src: `${server}${BASE}overlay` })
  // It lengthens the page, so that what the panel covers can be scrolled into view.
  const room = element('div', { className: 'room', hidden: true })
  const resize = (height: string): unknown => (frame.style.height = room.style.height = height)
  const show = (open: boolean): void => {
    button.setAttribute('aria-expanded', String(open))
    room.hidden = !open
    // Taking the frame out closes its session, which returns the app to the present.
    if (open) dock.append(edge, frame)
    else [edge, frame].forEach((each) => each.remove())
  }
  button.onclick = () => {
    // A page that a back end serves has another origin, which may not frame the panel.
    if (server === location.origin) show(!frame.isConnected)
    else window.open(server + BASE, 'treeline')
  }
  edge.onpointerdown = ({ pointerId }) => edge.setPointerCapture(pointerId)
  edge.onpointermove = ({ pointerId, clientY }) => {
    if (edge.hasPointerCapture(pointerId)) resize(`${innerHeight - clientY}px`)
  }
  dock.append(button)
  show(false)

  const host = document.createElement('treeline-overlay')
  const root = host.attachShadow({ mode: 'open' })
  // A policy that forbids inline styles allows a sheet made by script.
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(STYLE)
  root.adoptedStyleSheets = [sheet]
  root.append(room, dock)
  // Beside the body, where neither the app's selectors nor its hydration meet it.
  document.documentElement.append(host)

  // A page may be denied its storage.
  function reopen(): void {
    attempt(() => {
      const height = sessionStorage.getItem(KEPT)
      if (height === null) return
      sessionStorage.removeItem(KEPT)
      resize(height)
      if (!frame.isConnected && server === location.origin) show(true)
    })
  }
  reopen()
  addEventListener('pageshow', ({ persisted }) => persisted && reopen())
  addEventListener('pagehide', () => {
    if (frame.isConnected) attempt(() => sessionStorage.setItem(KEPT, frame.style.height))
  })
}
