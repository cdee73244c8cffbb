/** Carries the agent's messages over Vite's own socket, as the extension's content script does over its port. */
import { EVENTS, SERVED, type ExportPiece } from '../../model/messages/dev-server'
import { readPageMessage } from '../../model/messages/messages'
import { pageRecorders } from '../agent/window'
import { randomId } from '../recorder/history/ids'
import { betweenLoads } from './between-loads'

/** The part of `import.meta.hot` that is used here. */
export interface Socket {
  send(event: string, data: unknown): void
  on(event: string, listener: (data: never) => void): void
}

const PIECE = 4 * 1024 * 1024

function* exportPieces(id: number): Generator<ExportPiece> {
  try {
    for (const [file, recorder] of pageRecorders().entries()) {
      const text = recorder.export()
      for (let at = 0; at < text.length; at += PIECE)
        yield { id, file, text: text.slice(at, at + PIECE) }
    }
    yield { id, done: true }
  } catch (error) {
    yield { id, done: true, error: (error as Error).message }
  }
}

export function relayToServer(socket: Socket): void {
  let tab = randomId()
  let isKnownToPanel = false
  // Frames of one origin share the tab's storage.
  betweenLoads(
    `treeline:1:tab${window === window.top ? '' : location.pathname}`,
    () => isKnownToPanel && tab,
    (name) => ([tab, isKnownToPanel] = [name, true]),
  )
  // A send on a closed socket would log an error in the app's console.
  let isOpen = true
  socket.on('vite:ws:disconnect', () => (isOpen = false))
  window.addEventListener('message', ({ source, data }) => {
    const message = isOpen && source === window && readPageMessage(data)
    if (!message || ('session' in message && !message.session.startsWith(SERVED))) return
    isKnownToPanel ||= 'session' in message
    socket.send(EVENTS.page, message)
  })
  socket.on(EVENTS.panel, (message) => window.postMessage(message, '*'))
  socket.on(EVENTS.export, ({ id }: { id: number }) => {
    for (const piece of exportPieces(id)) socket.send(EVENTS.exported, piece)
  })
  // The query may hold a secret.
  socket.send(EVENTS.join, { url: location.origin + location.pathname, tab })
}
