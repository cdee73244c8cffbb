/** The panel beside an app of the same origin, with no extension. */
import type { Transport } from '../../../model/messages/transport'
import { mountPanel } from '../../mount'
import { directTransport } from '../direct-transport'

const frame = document.querySelector('iframe')!
const example = /^\?app=(\w+)$/.exec(location.search)?.[1] ?? 'shop'
frame.src = `/examples/${example}/`
const app = frame.contentWindow!

const direct = directTransport(app)
const transport: Transport = {
  ...direct,
  listen(listener) {
    let stop = direct.listen(listener)
    function onLoad(): void {
      stop()
      listener({ kind: 'navigated' })
      stop = direct.listen(listener)
    }
    frame.addEventListener('load', onLoad)
    return () => (stop(), frame.removeEventListener('load', onLoad))
  },
}

mountPanel('#panel', { reload: () => app.location.reload() }, transport)
