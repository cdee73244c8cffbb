/** Relays between each tab's frames and that tab's panels. It holds ports, and no history. */
import browser, { type Runtime } from 'webextension-polyfill'
import {
  PROTOCOL,
  readPageMessage,
  readPanelMessage,
  type PanelMessage,
  type RelayMessage,
} from '../model/messages/messages'
import { FRAME_PORT, tabOfPort } from '../model/messages/port'
import { showFound } from './toolbar'

/** A panel whose port dropped is back well within this. One that is not has closed. */
const GRACE_MS = 1500

const panels = new Map<number, Map<Runtime.Port, string | undefined>>()
/** The frame of each page that has spoken, so that its messages need not go to every frame. */
const frames = new Map<string, { id: number; port?: Runtime.Port }>()
const deserted = new Set<number>()

async function toPage(tab: number, message: PanelMessage): Promise<boolean> {
  const frame = 'page' in message ? frames.get(`${tab} ${message.page}`) : undefined
  if (frame?.port && post(frame.port, message)) return true
  return browser.tabs
    .sendMessage(tab, message, frame ? { frameId: frame.id } : {})
    .then(Boolean, () => false)
}

/** False if the port has closed. */
function post(port: Runtime.Port, message: RelayMessage | PanelMessage): boolean {
  try {
    port.postMessage(message)
    return true
  } catch {
    return false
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
  if (port.name === FRAME_PORT)
    return port.onMessage.addListener((data) => fromPage(data, port.sender ?? {}, port))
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
    if (message.kind === 'hello') post(port, { kind: 'reach', reached })
    // Its frame has gone without a word.
    const frame = 'page' in message && !reached ? frames.get(`${tab} ${message.page}`) : undefined
    if ('page' in message && frame) {
      post(port, {
        kind: 'page',
        frame: frame.id,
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

function fromPage(data: unknown, sender: Runtime.MessageSender, from?: Runtime.Port): void {
  const message = readPageMessage(data)
  const { frameId: frame = 0, url = '' } = sender
  const tab = sender.tab?.id
  if (!message || tab === undefined) return
  const ports = panels.get(tab)
  const key = `${tab} ${message.page}`
  if (message.kind === 'gone') frames.delete(key)
  else if (ports && !frames.has(key) && frames.size < 10_000) frames.set(key, { id: frame })
  const known = frames.get(key)
  if (from && known?.id === frame) known.port = from

  if (message.kind === 'here' && message.stores.length) showFound(tab)
  ports?.forEach((_, port) => post(port, { kind: 'page', frame, url, message }))
  // The panel closed while the background was stopped, and the page is still talking to it.
  if (!ports && 'session' in message && !deserted.has(tab)) {
    deserted.add(tab)
    sayByeUnlessBack(tab, undefined)
  }
}

browser.runtime.onMessage.addListener(
  (data: unknown, sender: Runtime.MessageSender) => void fromPage(data, sender),
)
