/** The empty document of a sandboxed frame, made ready for a recorded screen. */
import { stateAttribute } from './css'

/** Behind the player's own care, for a screen that comes from a file. */
const NO_NETWORK = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"

/** Each of these would follow a link, or change a field, a `details` or a popover. */
const ACTIONS = ['click', 'auxclick', 'beforeinput', 'submit', 'dragstart', 'drop', 'cancel']

export function prepareDocument(frame: Document, isQuirks: boolean, isOffline: boolean): void {
  // An opened document is in standards mode until its parser ends with no doctype. Writing a doctype
  // is no way: a page that requires trusted types forbids it.
  frame.open()
  if (isQuirks) frame.close()
  else frame.defaultView!.stop()
  frame.replaceChildren()
  if (isOffline) {
    const policy = Object.assign(frame.createElement('meta'), {
      httpEquiv: 'Content-Security-Policy',
      content: NO_NETWORK,
    })
    // A policy stays in force when its element has gone.
    const html = frame.appendChild(frame.createElement('html'))
    html.appendChild(frame.createElement('head')).append(policy)
    html.remove()
  }
  // The page's policy may forbid the picture of a canvas, which must not then pass for empty.
  frame.addEventListener('securitypolicyviolation', ({ blockedURI }) => {
    if (blockedURI === 'data') frame.documentElement?.setAttribute(stateAttribute('refused'), '')
  })
  for (const type of ACTIONS) frame.addEventListener(type, (event) => event.preventDefault(), true)
  for (const type of ['mousedown', 'keydown'])
    frame.addEventListener(type, (event) => {
      const target = event.composedPath()[0] as Element
      if (target.closest?.('select, [type=range], [type=number]')) event.preventDefault()
    })
}
