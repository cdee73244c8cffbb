/** Reads requests and writes answers. */
import type { IncomingMessage, ServerResponse } from 'node:http'
import { MAX_CHUNK } from '../../model/messages/messages'

/** A chunk, with every character escaped. */
const MOST_BYTES = MAX_CHUNK * 6 + 4096

/** Its message is fit to show to the user. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message)
  }
}

export async function readBody(request: IncomingMessage): Promise<unknown> {
  const pieces: Buffer[] = []
  let size = 0
  for await (const piece of request as AsyncIterable<Buffer>)
    if ((size += piece.length) <= MOST_BYTES) pieces.push(piece)
  if (size > MOST_BYTES) throw new HttpError(413, 'The message is too long.')
  try {
    return JSON.parse(Buffer.concat(pieces).toString())
  } catch {
    throw new HttpError(400, 'The message is not JSON.')
  }
}

export function begin(response: ServerResponse, type: string, status = 200): ServerResponse {
  // Vite lets other ports of localhost read its answers.
  response.removeHeader('access-control-allow-origin')
  return response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    'content-security-policy':
      "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; font-src data:; connect-src 'self'; frame-ancestors 'self'",
  })
}
