/**
 * Keeps the text that requests carry. A response is copied only once the app asks for all of it, so one
 * that the app streams, cancels or ignores behaves as it would unwatched.
 */
import type { Message } from '../../../model/events/request'
import { LONGEST_BODY } from '../../../model/limits'
import { kindOfName } from '../../../model/redaction/defaults'
import { attempt } from '../../../model/attempt'
import { undoAll, wrapMethod, type Undo } from '../../replace'

type Keep = (message: Message) => void

const TEXT_TYPE = /^text\/|json|xml|javascript|urlencoded|graphql/i

function messageOf(type: string | null | undefined, content: Message): Message {
  const isLong = (content.body?.length ?? 0) > LONGEST_BODY
  const headers = type ? { 'content-type': type } : undefined
  return { headers, ...(isLong ? { leftOut: 'too large' } : content) }
}

/** What is given to `fetch` or to `send`. */
export function sentMessage(type: string | null | undefined, body: unknown): Message | undefined {
  if (body === undefined || body === null) return undefined
  if (typeof body === 'string' || body instanceof URLSearchParams)
    return messageOf(type, { body: String(body) })
  const fields = body instanceof FormData ? [...body] : undefined
  if (!fields?.every(([, value]) => typeof value === 'string'))
    return messageOf(type, { leftOut: 'not text' })
  return messageOf('multipart/form-data', {
    body: String(new URLSearchParams(fields as string[][])),
  })
}

/** Adds the headers that carry secrets, so that a token is known wherever else it stands, under any name. */
export function withSecretHeaders(
  message: Message | undefined,
  given: Iterable<[name: string, value: string]>,
): Message | undefined {
  const secrets = [...given]
    .filter(([name]) => kindOfName(name))
    // Without its scheme, as in `Token abc`.
    .map(([name, value]) => [name, value.replace(/^\w+ +/, '')])
  if (!secrets.length) return message
  return { ...message, headers: { ...message?.headers, ...Object.fromEntries(secrets) } }
}

export function copyBody(from: Request | Response, keep: Keep, isText = false): void {
  const type = from.headers.get('content-type')
  if (!isText && !TEXT_TYPE.test(type ?? '')) return keep(messageOf(type, { leftOut: 'not text' }))
  if (Number(from.headers.get('content-length')) > LONGEST_BODY)
    return keep(messageOf(type, { leftOut: 'too large' }))
  const copy = from.clone()
  copy.text().then(
    (body) => keep(messageOf(type, { body })),
    () => keep(messageOf(type, { leftOut: 'cut off' })),
  )
}

export function xhrMessage(request: XMLHttpRequest): Message {
  const { responseType, response } = request
  const type = request.getResponseHeader('content-type')
  if (responseType === 'json') return messageOf(type, { body: JSON.stringify(response) })
  return messageOf(
    type,
    typeof response === 'string' ? { body: response } : { leftOut: 'not text' },
  )
}

export class ResponseBodies {
  private readonly unread = new WeakMap<object, { keep?: Keep }>()
  private undo: Undo | undefined

  /** Gives what is known until the app reads the body. `Response` is left alone until this is called. */
  follow(response: Response, keep: Keep): Message {
    this.undo ??= this.watch()
    this.unread.set(response, { keep })
    const { headers, status } = response
    const isEmpty = [0, 204, 205, 304].includes(status) || headers.get('content-length') === '0'
    return messageOf(headers.get('content-type'), isEmpty ? {} : { leftOut: 'not read whole' })
  }

  stop(): void {
    this.undo?.()
  }

  private watch(): Undo {
    const reading = (name: string): Undo =>
      wrapMethod(Response.prototype, name, (run, _, self) => {
        const { keep } = this.unread.get(self as object) ?? {}
        if (keep) {
          this.unread.get(self as object)!.keep = undefined
          attempt(() => copyBody(self as Response, keep, name === 'json' || name === 'text'))
        }
        return run()
      })
    return undoAll([
      ...['json', 'text', 'blob', 'arrayBuffer', 'bytes'].map(reading),
      wrapMethod(Response.prototype, 'clone', (run, _, self) => {
        const [copy, wanted] = [run() as Response, this.unread.get(self as object)]
        if (wanted) this.unread.set(copy, wanted)
        return copy
      }),
    ])
  }
}
