/** What the page, the dev server and its panels agree on. */
import type { PageMessage, PanelMessage } from './messages'

/** Where the dev server serves the panel. */
export const BASE = '/__treeline/'

/** The global by which edited code reaches the plugin's side in the page. */
export const CLIENT_GLOBAL = '__treeline'

/** The events that travel over Vite's own socket, between the server and a page. */
export const EVENTS = {
  /** To the server: `{ url, tab }`, once the page is listening. */
  join: 'treeline:join',
  /** To the server: a `PageMessage`. */
  page: 'treeline:page',
  /** To the page: a `PanelMessage`. */
  panel: 'treeline:panel',
  /** To the page: `{ id }`, which asks for its recordings as files. */
  export: 'treeline:export',
  /** To the server: an `ExportPiece`. */
  exported: 'treeline:exported',
} as const

/** A file goes in pieces, as the socket closes on a message that is too long. */
export type ExportPiece = { id: number } & (
  { file: number; text: string } | { done: true; error?: string }
)

/** Starts the name of each session that comes through the dev server, and not the extension. */
export const SERVED = 'served:'
/** The same for a panel that speaks to its page directly, as the overlay does. */
export const OVERLAID = 'overlaid:'

/** The extension's farewell to a whole tab does not concern the panels of others. */
export const isExtensionSession = (session: string): boolean =>
  !session.startsWith(SERVED) && !session.startsWith(OVERLAID)

export function addPrefix(message: PanelMessage, prefix: string): PanelMessage {
  return 'session' in message ? { ...message, session: prefix + message.session } : message
}

/** A page's message as the panel with this prefix knows it. Undefined if it is for another panel. */
export function removePrefix(message: PageMessage, prefix: string): PageMessage | undefined {
  if (!('session' in message)) return message
  if (message.session.startsWith(prefix))
    return { ...message, session: message.session.slice(prefix.length) }
}
