/** Serves the library's back end at `/api/`. */
import type { IncomingMessage, ServerResponse } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import type { Plugin } from 'vite'
import { refuse, routes, type Answer } from './routes.ts'

async function answerTo(request: IncomingMessage): Promise<Answer> {
  const { pathname, searchParams: query } = new URL(request.url!, 'http://localhost')
  const [, , name, id] = pathname.split('/')
  const route = routes[`${request.method} /${name}${id ? '/:id' : ''}`]
  if (!route) return refuse(404, 'The library has no such address.')
  const body = JSON.parse((await text(request)) || '{}')
  const token = request.headers.authorization?.replace(/^Bearer /, '')
  return route({ id: Number(id), query, body, token })
}

export async function serveLibraryApi(
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
): Promise<void> {
  if (!request.url!.startsWith('/api/')) return next()
  const answer = await answerTo(request).catch(() => refuse(400, 'The request is malformed.'))
  await setTimeout(answer.ms)
  response.writeHead(answer.status ?? 200, { 'content-type': 'application/json' })
  response.end(JSON.stringify(answer.body))
}

export function libraryMock(): Plugin {
  return {
    name: 'library-mock',
    configureServer: ({ middlewares }) => void middlewares.use(serveLibraryApi),
    configurePreviewServer: ({ middlewares }) => void middlewares.use(serveLibraryApi),
  }
}
