/** Carries messages between the page and the background. In a page with no store it does nothing. */
import browser, { type Runtime } from 'webextension-polyfill'
import {
  PACKET_EVENT,
  PROTOCOL,
  readPageMessage,
  type PageMessage,
  readPanelMessage,
  type StoreName,
} from '../model/messages/messages'
import { FRAME_PORT } from '../model/messages/port'

/** What each agent in this frame last announced, for the popup. */
const announced = new Map<string, StoreName[]>()
/** For packets, as a message sent by itself opens and closes a port of its own. */
let port: Runtime.Port | undefined

function openPort(): Runtime.Port {
  const opened = browser.runtime.connect({ name: FRAME_PORT })
  opened.onMessage.addListener(toPage)
  opened.onDisconnect.addListener(() => port === opened && (port = undefined))
  return opened
}

function relay(message: PageMessage | undefined): void {
  if (!message) return
  if (message.kind === 'here') {
    if (announced.size < 100) announced.set(message.page, message.stores)
    // Added again, so that it runs after the agent's own listener has sent what was waiting.
    window.removeEventListener('pagehide', leave)
    window.addEventListener('pagehide', leave)
  }
  if (message.kind === 'gone') announced.delete(message.page)
  // A message that finds no background is sent again by the agent.
  try {
    if ('session' in message) port ??= openPort()
    // The popup listens for `here` too, and `gone` must not overtake a packet.
    if (port && message.kind !== 'here') port.postMessage(message)
    else browser.runtime.sendMessage(message).catch(() => {})
  } catch {
    // The extension has been updated or removed since this page loaded.
    port = undefined
  }
}

/** What an agent posts as its page goes is never delivered, so this says it for them. */
function leave(): void {
  for (const page of [...announced.keys()])
    relay({ treeline: 'page', protocol: PROTOCOL, page, kind: 'gone' })
  // A page in the back-forward cache can hold no port.
  port?.disconnect()
  port = undefined
}

/** False if it is no message of a panel. */
function toPage(data: unknown): boolean {
  const message = readPanelMessage(data)
  if (message && (message.kind !== 'who' || announced.size)) window.postMessage(message, '*')
  return !!message
}

window.addEventListener(
  'message',
  (event) => event.source === window && relay(readPageMessage(event.data)),
)

window.addEventListener(PACKET_EVENT, (event) => {
  event.preventDefault()
  relay(readPageMessage((event as CustomEvent<unknown>).detail))
})

browser.runtime.onMessage.addListener((data: unknown) =>
  toPage(data) ? Promise.resolve(true) : undefined,
)
