/** The server's side of `/__treeline/`. Every request passes the guard first. */
import { readFile } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { BASE } from '../../model/messages/dev-server'
import { packageFiles } from '../package-files'
import { refusalOf, REFUSALS, type Refusal, type Trust } from './guard'
import { begin, HttpError } from './http'

export type Route = (request: IncomingMessage, response: ServerResponse) => unknown

/** By method and name, as in `POST send`. */
export type Routes = Record<string, Route>

export const panelPage: Route = async (_, response) => {
  const page = await readFile(packageFiles.panel)
  begin(response, 'text/html').end(page)
}

/** The overlay's page holds no data, and reads only the page around it. So a phone needs no token for it. */
const WITHOUT_TOKEN = 'GET overlay'

/** The routes answer at the server's root, and under `base` for a proxy that forwards only that. */
export function serveRoutes(
  routes: Routes,
  trust: Trust,
  base = '/',
  onRefusal?: (refusal: Refusal) => void,
): (request: IncomingMessage, response: ServerResponse, next: () => void) => void {
  const homes = [BASE, base + BASE.slice(1)]

  async function answer(
    request: IncomingMessage,
    response: ServerResponse,
    home: string,
  ): Promise<void> {
    const [path, query] = request.url!.split('?') as [string, string?]
    const name = `${request.method} ${path.slice(home.length)}`
    const refusal = refusalOf(request, trust)
    if (refusal && !(refusal === 'token' && name === WITHOUT_TOKEN)) {
      onRefusal?.(refusal)
      throw new HttpError(403, REFUSALS[refusal])
    }
    if (!path.startsWith(home))
      response.writeHead(302, { location: query ? `${home}?${query}` : home }).end()
    else if (Object.hasOwn(routes, name)) await routes[name]!(request, response)
    else throw new HttpError(404, 'Treeline has no such page.')
  }

  return (request, response, next) => {
    const home = homes.find((each) => `${request.url!.split('?')[0]}/`.startsWith(each))
    if (!home) return next()
    answer(request, response, home).catch((error: Error) => {
      if (!response.headersSent)
        begin(response, 'text/plain', error instanceof HttpError ? error.status : 500)
      response.end(error.message)
    })
  }
}
