/** A button in the page that opens the panel over it. The panel loads only when it is asked for. */
import { element } from '../../element'
import { betweenLoads } from '../between-loads'
import { Dock } from './dock'
import { keepEventsInside } from './events'
import { Focus } from './focus'
import { Layer } from './layer'
import { KEY } from './settings'
import { hearShortcut } from './shortcut'
import { styleSheet } from './style'

/** `address` is the panel's, on the dev server. With no button, the page has no element until the shortcut. */
export function addOverlay(address: URL, offersButton: boolean): void {
  const host = document.createElement('treeline-overlay')
  const root = host.attachShadow({ mode: 'open' })
  root.adoptedStyleSheets = [styleSheet()]
  // First, so that the other parts' listeners on the window hear only the app's events.
  const on = keepEventsInside(host)
  const focus = new Focus(host)
  const dock = new Dock(offersButton, on, { toggle, changed: () => layer.show(!dock.isEmpty) })
  const layer = new Layer(host, dock.element, focus, on)
  let frame: HTMLIFrameElement | undefined

  function enterPanel(): void {
    if (root.activeElement !== frame) focus.take(() => frame?.focus({ preventScroll: true }))
  }

  function open(): void {
    frame = element('iframe', { title: 'Treeline', src: new URL('overlay', address).href })
    frame.onload = () => {
      const panel = frame!.contentWindow!
      // The browser would move the focus a moment later, and the app would hear that.
      panel.addEventListener('pointerdown', enterPanel, true)
      hearShortcut(panel, toggle)
    }
    dock.hold(frame)
  }

  function toggle(): void {
    // A page that a back end serves has another origin, which may not frame the panel.
    if (address.origin !== location.origin) return void window.open(address, 'treeline')
    if (!frame) return open()
    focus.giveBack()
    dock.hold((frame = undefined))
  }

  root.append(dock.room)
  layer.show(!dock.isEmpty)
  hearShortcut(window, () => {
    toggle()
    if (!frame) return
    layer.reach()
    // Until it has loaded, the frame would swallow the shortcut.
    frame.addEventListener('load', enterPanel, { once: true })
  })
  betweenLoads(
    KEY,
    () => !!frame && 'open',
    () => frame ?? open(),
  )
}
