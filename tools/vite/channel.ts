/** Joins a Vite dev server to the relay: pages come over Vite's own socket, and panels over HTTP. */
import type { ViteDevServer, WebSocketClient } from 'vite'
import { EVENTS } from '../../model/messages/dev-server'
import { shortName } from '../../model/messages/messages'
import { openInEditor, type Project } from '../server/editor'
import { Exports } from '../server/exports'
import { begin, HttpError, readBody } from '../server/http'
import { Relay } from '../server/relay'
import { panelPage, type Routes } from '../server/routes'

/** A proxy closes a stream that stays silent. */
const BEAT_MS = 20_000

export function openChannel({ ws }: ViteDevServer, project: Project): Routes {
  const [relay, exports] = [new Relay(), new Exports()]

  ws.on(EVENTS.join, (data: { url?: unknown; tab?: unknown } | undefined, tab: WebSocketClient) => {
    if (relay.tabs.has(tab)) return
    relay.join(tab, shortName(String(data?.url)), shortName(String(data?.tab)))
    tab.socket.once('close', () => {
      relay.leave(tab)
      exports.leave(tab)
    })
  })
  ws.on(EVENTS.page, (data: unknown, tab: WebSocketClient) => relay.fromTab(tab, data))
  ws.on(EVENTS.exported, (data: unknown, tab: WebSocketClient) => exports.take(tab, data))

  // All but the pages are POST, for which a browser always names the origin.
  return {
    'GET ': panelPage,
    'GET overlay': panelPage,
    'POST listen'(_, response) {
      const write = (line: unknown): void => void response.write(`${JSON.stringify(line)}\n`)
      begin(response, 'text/event-stream')
      const panel = relay.addPanel(write)
      write({ panel })
      const beat = setInterval(write, BEAT_MS, {})
      response.once('close', () => {
        clearInterval(beat)
        relay.removePanel(panel)
      })
    },
    async 'POST send'(request, response) {
      const { panel, message } = Object(await readBody(request)) as Record<string, unknown>
      if (!relay.fromPanel(String(panel), message))
        throw new HttpError(400, 'That is no message from a listening panel.')
      begin(response, 'text/plain').end()
    },
    async 'POST open'(request, response) {
      await openInEditor(await readBody(request), project)
      begin(response, 'text/plain').end()
    },
    async 'POST recordings'(_, response) {
      const pages = await Promise.all(Array.from(relay.tabs.keys(), (tab) => exports.ask(tab)))
      begin(response, 'application/json').end(JSON.stringify({ treeline: 'recordings', pages }))
    },
  }
}
