import { createEventHook } from '@vueuse/core'
import browser, { type Runtime } from 'webextension-polyfill'
import type { RelayMessage } from '../../../model/messages/messages'
import { portName } from '../../../model/messages/port'
import type { Transport } from '../../../model/messages/transport'

const FIRST_WAIT_MS = 50
const LAST_WAIT_MS = 5000

/** A port to the background that connects again whenever the browser stops that. */
export function portTransport(tab: number): Transport {
  const { on, trigger: tell } = createEventHook<RelayMessage>()
  let port: Runtime.Port | undefined
  let wait = FIRST_WAIT_MS

  function drop(): void {
    port = undefined
    // Most drops are over before anyone could read a notice of them.
    if (wait > FIRST_WAIT_MS * 4) tell({ kind: 'link', up: false })
    setTimeout(open, wait)
    wait = Math.min(wait * 2, LAST_WAIT_MS)
  }

  function open(): void {
    try {
      port = browser.runtime.connect({ name: portName(tab) })
    } catch {
      // The extension has been updated or removed.
      return drop()
    }
    port.onDisconnect.addListener(drop)
    port.onMessage.addListener((message) => {
      wait = FIRST_WAIT_MS
      tell(message as RelayMessage)
    })
    tell({ kind: 'link', up: true })
  }

  open()
  browser.devtools.network.onNavigated.addListener(() => tell({ kind: 'navigated' }))
  return {
    send(message) {
      try {
        port?.postMessage(message)
      } catch {
        // It is sent again once the port is back.
      }
    },
    listen: (listener) => on(listener).off,
  }
}
