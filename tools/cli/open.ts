/** `treeline open`: serves the viewer and one file, on loopback, until the command is stopped. */
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { basename } from 'node:path'
import { readRecording } from '../../model/files/file'
import { finish } from '../../model/job'
import { BASE } from '../../model/messages/dev-server'
import { newToken } from '../server/guard'
import { begin } from '../server/http'
import { panelPage, serveRoutes } from '../server/routes'
import { readBytes } from './recordings'

/** Gives the viewer's address. A file that the viewer would refuse is refused here. */
export async function serveFile(file: string): Promise<string> {
  const bytes = await readBytes(file)
  finish(readRecording(bytes))
  const handle = serveRoutes(
    {
      'GET viewer': panelPage,
      'POST file'(_, response) {
        response.setHeader('treeline-file-name', encodeURIComponent(basename(file)))
        begin(response, 'application/octet-stream').end(bytes)
      },
    },
    { token: newToken(), allowedHosts: [] },
  )
  const server = createServer((request, response) =>
    handle(request, response, () => response.writeHead(404).end()),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}viewer`
}
