/** Carries messages between the page and the background. In a page with no store it does nothing. */
import browser from 'webextension-polyfill'
import { readPageMessage, readPanelMessage, type StoreName } from '../model/messages/messages'

/** What each agent in this frame last announced, for the popup. */
const announced = new Map<string, StoreName[]>()

window.addEventListener('message', (event) => {
  const message = event.source === window ? readPageMessage(event.data) : undefined
  if (!message) return
  if (message.kind === 'here' && announced.size < 100) announced.set(message.page, message.stores)
  if (message.kind === 'gone') announced.delete(message.page)
  try {
    // A message that finds no background is sent again by the agent.
    browser.runtime.sendMessage(message).catch(() => {})
  } catch {
    // The extension has been updated or removed since this page loaded.
  }
})

browser.runtime.onMessage.addListener((data: unknown) => {
  const message = readPanelMessage(data)
  if (!message) return undefined
  if (message.kind !== 'who' || announced.size) window.postMessage(message, '*')
  return Promise.resolve(true)
})
