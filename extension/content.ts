/** Carries messages between the page and the background. In a page with no store it does nothing. */
import browser from 'webextension-polyfill'
import {
  PROTOCOL,
  readPageMessage,
  type PageMessage,
  readPanelMessage,
  type StoreName,
} from '../model/messages/messages'

/** What each agent in this frame last announced, for the popup. */
const announced = new Map<string, StoreName[]>()

function relay(message: PageMessage | undefined): void {
  if (!message) return
  if (message.kind === 'here' && announced.size < 100) announced.set(message.page, message.stores)
  if (message.kind === 'gone') announced.delete(message.page)
  try {
    // A message that finds no background is sent again by the agent.
    browser.runtime.sendMessage(message).catch(() => {})
  } catch {
    // The extension has been updated or removed since this page loaded.
  }
}

window.addEventListener(
  'message',
  (event) => event.source === window && relay(readPageMessage(event.data)),
)

// What an agent posts as its page goes is never delivered, so this says it for them.
window.addEventListener('pagehide', () => {
  for (const page of [...announced.keys()])
    relay({ treeline: 'page', protocol: PROTOCOL, page, kind: 'gone' })
})

browser.runtime.onMessage.addListener((data: unknown) => {
  const message = readPanelMessage(data)
  if (!message) return undefined
  if (message.kind !== 'who' || announced.size) window.postMessage(message, '*')
  return Promise.resolve(true)
})
