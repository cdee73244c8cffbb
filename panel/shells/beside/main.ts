/** The panel beside an app of the same origin, with no extension. */
import type { RelayMessage } from '../../../model/messages/messages'
import type { Transport } from '../../../model/messages/transport'
import { mountPanel } from '../../mount'
import { systemTheme } from '../system-theme'

const frame = document.querySelector('iframe')!
const example = /^\?app=(\w+)$/.exec(location.search)?.[1] ?? 'shop'
frame.src = `/examples/${example}/`
const app = frame.contentWindow!

const transport: Transport = {
  // The agent heeds only its own window, which a script of the same origin may speak for.
  send: (data) =>
    setTimeout(() => app.dispatchEvent(new MessageEvent('message', { data, source: app }))),
  listen(listener) {
    const tell = (message: RelayMessage): void => listener(message)
    const onMessage = (event: MessageEvent): void =>
      tell({ kind: 'page', frame: 0, url: '', message: event.data })
    const onLoad = (): void => {
      app.addEventListener('message', onMessage)
      tell({ kind: 'navigated' })
      tell({ kind: 'reach', reached: true })
    }
    frame.addEventListener('load', onLoad)
    onLoad()
    return () => frame.removeEventListener('load', onLoad)
  },
}

mountPanel('#panel', { theme: systemTheme(), reload: () => app.location.reload() }, transport)
