/** What crosses between page and panel. The relay reads these; it never reads a chunk's text. */

/** Goes up whenever what a store, a recorder and a panel say to each other changes. */
export const PROTOCOL = 3

/**
 * The event in which a page hands a packet to the content script, which cancels it to say that it
 * has. Unlike `postMessage`, it costs no task, and the app's own listeners do not run.
 */
export const PACKET_EVENT = 'vuex-treeline:packet'

export const MAX_CHUNK = 1024 * 1024
const MAX_NAME = 300
const MAX_STORES = 1000

/** One direction of one conversation between a panel and a page. */
export type Packet =
  /** With `later`, its sender has room to spare, and one acknowledgement may serve for many. */
  | { kind: 'chunk'; index: number; text: string; later?: boolean }
  /** `next` is the first chunk not yet received. With `again`, all from there should be resent. */
  | { kind: 'ack'; next: number; again?: boolean }

/** `session` names a panel, `page` one load of one frame, and `stream` counts their conversations. */
export interface Address {
  session: string
  page: string
  stream: number
}

export interface StoreName {
  name: string
  kind: string
}

export type PageMessage = { treeline: 'page'; protocol: number; page: string } & (
  { kind: 'here'; stores: StoreName[] } | { kind: 'gone' } | (Address & Packet)
)

export type PanelMessage = { treeline: 'panel'; protocol: number } & (
  | { kind: 'hello'; session: string }
  /** With no session, every panel of the tab has closed. */
  | { kind: 'bye'; session?: string }
  | { kind: 'who' }
  /** For the script that attaching has put in each frame. */
  | { kind: 'detach' }
  | (Address & Packet)
)

/** A message without the fields that its sender adds to every one. */
export type Body<Message, Added extends string = never> = Message extends unknown
  ? Omit<Message, 'treeline' | 'protocol' | Added>
  : never

/** What the relay, or a shell that stands in for it, gives a panel. */
export type RelayMessage =
  /** Only a relay that serves several tabs names the `tab`. That name outlasts a reload. */
  | { kind: 'page'; tab?: string; frame: number; url: string; message: PageMessage }
  /** Whether the relay is in the page. It is the answer to a hello. */
  | { kind: 'reach'; reached: boolean }
  | { kind: 'link'; up: boolean }
  | { kind: 'navigated' }

type Fields = Record<string, unknown>

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null
const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0
const isName = (value: unknown): value is string =>
  typeof value === 'string' && value.length <= MAX_NAME

export const shortName = (name: string): string => name.slice(0, MAX_NAME)

// These run in every page that the user opens, so they are written by hand and stay small.
// Each returns a copy with the known fields alone.

function readPacket({
  kind,
  session,
  page,
  stream,
  index,
  text,
  next,
  again,
  later,
}: Fields): (Address & Packet) | undefined {
  if (!isName(session) || !isName(page) || !isCount(stream)) return undefined
  if (kind === 'ack' && isCount(next))
    return { kind, session, page, stream, next, again: again === true }
  if (kind === 'chunk' && isCount(index) && typeof text === 'string' && text.length <= MAX_CHUNK) {
    return { kind, session, page, stream, index, text, later: later === true }
  }
}

function readStores(stores: unknown): StoreName[] | undefined {
  if (!Array.isArray(stores) || stores.length > MAX_STORES) return undefined
  const isStore = (store: unknown): store is StoreName =>
    isFields(store) && isName(store.name) && isName(store.kind)
  return [...stores].every(isStore)
    ? Array.from(stores, ({ name, kind }) => ({ name, kind }))
    : undefined
}

export function readPageMessage(data: unknown): PageMessage | undefined {
  if (!isFields(data) || data.treeline !== 'page' || !isCount(data.protocol) || !isName(data.page))
    return undefined
  const head = { treeline: 'page', protocol: data.protocol, page: data.page } as const
  if (data.kind === 'gone') return { ...head, kind: 'gone' }
  if (data.kind === 'here') {
    // Another version may list its stores differently, and must still be heard.
    const stores = readStores(data.stores) ?? (data.protocol === PROTOCOL ? undefined : [])
    return stores && { ...head, kind: 'here', stores }
  }
  const packet = readPacket(data)
  return packet && { ...head, ...packet }
}

export function readPanelMessage(data: unknown): PanelMessage | undefined {
  if (!isFields(data) || data.treeline !== 'panel' || !isCount(data.protocol)) return undefined
  const head = { treeline: 'panel', protocol: data.protocol } as const
  const { kind, session } = data
  if (kind === 'who' || kind === 'detach') return { ...head, kind }
  if (kind === 'hello') return isName(session) ? { ...head, kind, session } : undefined
  if (kind === 'bye')
    return session === undefined || isName(session) ? { ...head, kind, session } : undefined
  const packet = readPacket(data)
  return packet && { ...head, ...packet }
}

export function readRelayMessage(data: unknown): RelayMessage | undefined {
  if (!isFields(data)) return undefined
  if (data.kind === 'reach') return { kind: 'reach', reached: data.reached === true }
  if (data.kind === 'navigated') return { kind: 'navigated' }
  if (data.kind === 'link') return { kind: 'link', up: data.up === true }
  const message = readPageMessage(data.message)
  if (data.kind !== 'page' || !message || !isCount(data.frame) || typeof data.url !== 'string')
    return undefined
  const tab = isName(data.tab) ? data.tab : undefined
  return { kind: 'page', tab, frame: data.frame, url: data.url, message }
}
