/** The panel as a server gives it: in a tab, as the overlay in a page, or on the file of `treeline open`. */
import type { Host } from '../../connection/connection'
import { openFile } from '../../files/open'
import { mountPanel } from '../../mount'
import { attempt } from '../../ui/notices'
import { directTransport } from '../direct-transport'
import { post } from './request'
import { serverTransport } from './server-transport'

const host: Host = {
  openSource: (url, line, column) => void attempt(() => post('open', { url, line, column })),
}

async function viewFile(): Promise<void> {
  const panel = mountPanel('#panel', {})
  const response = await post('file')
  const name = decodeURIComponent(response.headers.get('treeline-file-name')!)
  await openFile(panel, new File([await response.blob()], name))
}

const page = location.pathname.split('/').at(-1)
if (page === 'viewer') void attempt(viewFile)
else if (page === 'overlay' && parent !== window)
  mountPanel('#panel', host, directTransport(parent))
else mountPanel('#panel', { ...host, appAddress: location.origin }, serverTransport())
