import { addPrefix, OVERLAID, removePrefix } from '../../model/messages/dev-server'
import { readPageMessage, type PanelMessage } from '../../model/messages/messages'
import type { Transport } from '../../model/messages/transport'

/** The way to a page of the same origin. The prefix keeps an extension from taking its answers. */
export function directTransport(app: Window): Transport {
  return {
    send(message) {
      const data = addPrefix(message as PanelMessage, OVERLAID)
      // The agent heeds only its own window, which a script of the same origin may speak for.
      const deliver = (): boolean =>
        app.dispatchEvent(new MessageEvent('message', { data, source: app }))
      // No timer runs once the overlay is closing.
      if (data.kind === 'bye') deliver()
      else setTimeout(deliver)
    },
    listen(listener) {
      function onMessage({ source, data }: MessageEvent): void {
        const sent = source === app ? readPageMessage(data) : undefined
        const message = sent && removePrefix(sent, OVERLAID)
        if (message) listener({ kind: 'page', frame: 0, url: '', message })
      }
      app.addEventListener('message', onMessage)
      listener({ kind: 'reach', reached: true })
      return () => app.removeEventListener('message', onMessage)
    },
  }
}
