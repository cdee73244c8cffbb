/** Hears of `fetch` and `XMLHttpRequest` calls. */
import type { Message, RequestFacts } from '../../../model/events/request'
import { attempt, tried } from '../../../model/attempt'
import { isObject } from '../../objects'
import { nextOrder } from '../../recorder/history/ids'
import { isOwnRequest } from '../../recorder/traces/downloads'
import { replaceAccessor, undoAll, wrapMethod, type Undo } from '../../replace'
import type { EventSink, Running } from '../sink'
import { copyBody, ResponseBodies, sentMessage, withSecretHeaders, xhrMessage } from './bodies'

type Ending = Pick<RequestFacts, 'status' | 'failure' | 'response'>
type Call = [method: string, address: string, begunIn?: Running]

interface Sent {
  end(ending: Ending): void
  /** Undefined unless bodies are kept. */
  keep?(bodies: Pick<RequestFacts, 'request' | 'response' | 'xhr'>): void
}

/** Gives nothing for a request that is not recorded. */
function begin(sink: EventSink, ...[method, url, begunIn]: Call): Sent | undefined {
  if (isOwnRequest()) return undefined
  const update = sink.add<RequestFacts>(
    (keep) => ({ kind: 'request', method, url: keep(url) }),
    begunIn,
  )
  if (!update) return undefined
  const start = performance.now()
  return {
    end: (ending) => update({ ...ending, duration: performance.now() - start, ended: nextOrder() }),
    keep: sink.keepsValues ? update : undefined,
  }
}

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' || value instanceof URL ? String(value) : undefined

const addressOf = (given: unknown): string =>
  textOf(given) ?? (isObject(given) ? textOf(given.url ?? given.href) : undefined) ?? '(unknown)'

const methodOf = (given: unknown): string | undefined =>
  isObject(given) ? textOf(given.method) : undefined

function failureOf(error: unknown, [input, init]: unknown[]): Ending['failure'] {
  if (isObject(error) && error.name === 'TimeoutError') return 'timed out'
  const signals = [init, input].map((each) => (each as RequestInit | undefined)?.signal)
  return signals.some((signal) => signal?.aborted) ? 'aborted' : 'failed'
}

/** It must run before the call, which uses up the body of a `Request`. */
function keepSent([input, init]: unknown[], keep: (request: Message) => void): void {
  const { body, headers } = (init ?? {}) as RequestInit
  // Headers may be given as an iterator, which can be read only once.
  const isReadable =
    headers instanceof Headers || Array.isArray(headers) || !(Symbol.iterator in Object(headers))
  const ofRequest = input instanceof Request ? input.headers : undefined
  const sent = new Headers(isReadable ? (headers ?? ofRequest) : undefined)
  const message = sentMessage(sent.get('content-type'), body)
  const request = withSecretHeaders(message, sent)
  if (request) keep(request)
  if (!message && input instanceof Request && !/^(GET|HEAD)$/.test(input.method))
    copyBody(input, (copy) => keep(withSecretHeaders(copy, sent)!))
}

/** A polyfill makes its `fetch` of an `XMLHttpRequest`, which is still one request. */
let fetching = false

function watchFetch(sink: EventSink): Undo {
  const bodies = new ResponseBodies()
  const undo = wrapMethod(globalThis, 'fetch', (run, args) => {
    const [input, init] = args
    const sent = tried(() =>
      begin(sink, (methodOf(init) ?? methodOf(input) ?? 'GET').toUpperCase(), addressOf(input)),
    )
    if (!sent) return run()
    const { end, keep } = sent
    if (keep) attempt(() => keepSent(args, (request) => keep({ request })))
    let answer
    try {
      fetching = true
      answer = run()
    } catch (error) {
      end({ failure: 'failed' })
      throw error
    } finally {
      fetching = false
    }
    const answered = (response: unknown): unknown => {
      const status = isObject(response) ? response.status : undefined
      const unread =
        keep && response instanceof Response
          ? bodies.follow(response, (read) => keep({ response: read }))
          : undefined
      end(Number.isInteger(status) ? { status: status as number, response: unread } : {})
      return response
    }
    if (!isObject(answer) || typeof answer.then !== 'function') return answered(answer)
    // The app gets a promise that follows this one, so a failure that it ignores stays unhandled.
    const followed = answer.then(answered, (error: unknown) => {
      attempt(() => end({ failure: failureOf(error, args) }))
      throw error
    })
    // Some wrappers of `fetch` put an `abort` on the promise.
    const extras = Object.entries(answer).filter(([name]) => !(name in followed))
    return Object.assign(followed, Object.fromEntries(extras))
  })
  return undoAll([undo, () => bodies.stop()])
}

const ENDINGS = {
  load: undefined,
  error: 'failed',
  abort: 'aborted',
  timeout: 'timed out',
} as const
const DONE = 4

/** Axios opens a request in the action, and sends it from a callback once it has read a cookie. */
function watchXhr(sink: EventSink): Undo {
  if (typeof XMLHttpRequest === 'undefined') return () => {}
  const opened = new WeakMap<XMLHttpRequest, Call>()
  const sent = new WeakMap<XMLHttpRequest, (failure: Ending['failure']) => void>()

  const headers = new WeakMap<XMLHttpRequest, Map<string, string>>()
  const uncopied = new WeakMap<object, Sent['keep']>()

  /** It runs before the app gets a parsed response, which the app may change. */
  function copyResponse(request: XMLHttpRequest): void {
    const keep = uncopied.get(request)
    if (!keep || request.readyState !== DONE || !request.status) return
    uncopied.delete(request)
    attempt(() => keep({ xhr: true, response: xhrMessage(request) }))
  }

  function follow(request: XMLHttpRequest, { end, keep }: Sent): void {
    uncopied.set(request, keep)
    const hear = ({ type }: Event): void => {
      // An object that the app has sent again from a handler still hears how the last call ended.
      if (request.readyState === DONE || request.readyState === 0)
        finish(ENDINGS[type as keyof typeof ENDINGS])
    }
    function finish(failure: Ending['failure']): void {
      sent.delete(request)
      for (const type in ENDINGS) request.removeEventListener(type, hear)
      end(failure ? { failure } : { status: request.status })
      copyResponse(request)
      uncopied.delete(request)
    }
    for (const type in ENDINGS) request.addEventListener(type, hear)
    sent.set(request, finish)
  }

  return undoAll([
    replaceAccessor(
      XMLHttpRequest.prototype,
      'response',
      'get',
      (original) =>
        function () {
          copyResponse(this as XMLHttpRequest)
          return original.call(this)
        },
    ),
    wrapMethod(XMLHttpRequest.prototype, 'open', (run, [method, address], self) => {
      const request = self as XMLHttpRequest
      sent.get(request)?.(
        request.readyState !== DONE ? 'aborted' : request.status ? undefined : 'failed',
      )
      const result = run()
      headers.set(request, new Map())
      opened.set(request, [
        (textOf(method) ?? '').toUpperCase(),
        addressOf(address),
        sink.running(),
      ])
      return result
    }),
    wrapMethod(XMLHttpRequest.prototype, 'setRequestHeader', (run, [name, value], self) => {
      const result = run()
      headers
        .get(self as XMLHttpRequest)
        ?.set(textOf(name)?.toLowerCase() ?? '', textOf(value) ?? '')
      return result
    }),
    wrapMethod(XMLHttpRequest.prototype, 'send', (run, [body], self) => {
      const request = self as XMLHttpRequest
      const call = opened.get(request)
      opened.delete(request)
      const begun = call && !fetching ? begin(sink, ...call) : undefined
      if (!begun) return run()
      const given = headers.get(request)!
      attempt(() =>
        begun.keep?.({
          request: withSecretHeaders(sentMessage(given.get('content-type'), body || null), given),
        }),
      )
      follow(request, begun)
      try {
        return run()
      } catch (error) {
        sent.get(request)?.('failed')
        throw error
      }
    }),
  ])
}

export const watchRequests = (sink: EventSink): Undo => undoAll([watchFetch(sink), watchXhr(sink)])
