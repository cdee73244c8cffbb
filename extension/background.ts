/** Relays between each tab's frames and that tab's panels. It holds ports, and no history. */
import browser, { type Runtime } from 'webextension-polyfill'
import {
  PROTOCOL,
  readPageMessage,
  readPanelMessage,
  type PanelMessage,
  type RelayMessage,
} from '../model/messages/messages'
import { tabOfPort } from '../model/messages/port'
import { showFound } from './toolbar'

/** A panel whose port dropped is back well within this. One that is not has closed. */
const GRACE_MS = 1500

const panels = new Map<number, Map<Runtime.Port, string | undefined>>()
/** The frame of each page that has spoken, so that its messages need not go to every frame. */
const frames = new Map<string, number>()
const deserted = new Set<number>()

function toPage(tab: number, message: PanelMessage): Promise<boolean> {
  const frameId = 'page' in message ? frames.get(`${tab} ${message.page}`) : undefined
  return browser.tabs
    .sendMessage(tab, message, frameId === undefined ? {} : { frameId })
    .then(Boolean, () => false)
}

function toPanel(port: Runtime.Port, message: RelayMessage): void {
  try {
    port.postMessage(message)
  } catch {
    // It has just closed.
  }
}

function sayByeUnlessBack(tab: number, session: string | undefined): void {
  setTimeout(() => {
    deserted.delete(tab)
    const sessions = [...(panels.get(tab)?.values() ?? [])]
    const back = session === undefined ? sessions.length > 0 : sessions.includes(session)
    if (!back) void toPage(tab, { treeline: 'panel', protocol: PROTOCOL, kind: 'bye', session })
  }, GRACE_MS)
}

browser.runtime.onConnect.addListener((port) => {
  // Only a page of this extension may name a tab; a content script never may.
  const tab = port.sender?.url?.startsWith(browser.runtime.getURL(''))
    ? tabOfPort(port.name)
    : undefined
  if (tab === undefined) return
  const ports = panels.get(tab) ?? new Map<Runtime.Port, string | undefined>()
  panels.set(tab, ports.set(port, undefined))

  port.onMessage.addListener(async (data: unknown) => {
    const message = readPanelMessage(data)
    if (!message) return
    if (message.kind === 'hello') ports.set(port, message.session)
    const reached = await toPage(tab, message)
    if (message.kind === 'hello') toPanel(port, { kind: 'reach', reached })
    // Its frame has gone without a word.
    const frame = 'page' in message && !reached ? frames.get(`${tab} ${message.page}`) : undefined
    if ('page' in message && frame !== undefined) {
      toPanel(port, {
        kind: 'page',
        frame,
        url: '',
        message: { treeline: 'page', protocol: PROTOCOL, page: message.page, kind: 'gone' },
      })
    }
  })
  port.onDisconnect.addListener(() => {
    const session = ports.get(port)
    ports.delete(port)
    if (ports.size === 0) panels.delete(tab)
    if (session !== undefined) sayByeUnlessBack(tab, session)
  })
})

browser.runtime.onMessage.addListener((data: unknown, sender: Runtime.MessageSender) => {
  const message = readPageMessage(data)
  const { frameId: frame = 0, url = '' } = sender
  const tab = sender.tab?.id
  if (!message || tab === undefined) return undefined
  const ports = panels.get(tab)
  const key = `${tab} ${message.page}`
  if (message.kind === 'gone') frames.delete(key)
  else if (ports && !frames.has(key) && frames.size < 10_000) frames.set(key, frame)

  if (message.kind === 'here' && message.stores.length) showFound(tab)
  ports?.forEach((_, port) => toPanel(port, { kind: 'page', frame, url, message }))
  // The panel closed while the background was stopped, and the page is still talking to it.
  if (!ports && 'session' in message && !deserted.has(tab)) {
    deserted.add(tab)
    sayByeUnlessBack(tab, undefined)
  }
  return undefined
})
