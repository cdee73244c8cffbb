/** The panel as a server gives it: in a tab, as the overlay in a page, or on the file of `treeline open`. */
import { CLIENT_GLOBAL } from '../../../model/messages/dev-server'
import type { Host } from '../../connection/connection'
import { openFile } from '../../files/open'
import { mountPanel } from '../../mount'
import { attempt } from '../../ui/notices'
import { directTransport } from '../direct-transport'
import { keepOverReloads } from './over-reloads'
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

/** The page that frames the panel, perhaps through another tool's frame. A dock may have a window of its own. */
function framingApp(): Window | undefined {
  try {
    return top !== window && CLIENT_GLOBAL in top! ? top! : undefined
  } catch {
    // Another origin.
    return undefined
  }
}

const page = location.pathname.split('/').at(-1)
const app = page === 'overlay' ? framingApp() : undefined
if (page === 'viewer') void attempt(viewFile)
else if (app) {
  const panel = mountPanel('#panel', host, directTransport(app))
  void attempt(() => keepOverReloads(panel, app))
} else mountPanel('#panel', { ...host, appAddress: location.origin }, serverTransport())
