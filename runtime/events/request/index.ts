/** Hears of `fetch` and `XMLHttpRequest` calls. It reads no body and no header. */
import type { RequestFacts } from '../../../model/events/request'
import { attempt } from '../../attempt'
import { isObject } from '../../objects'
import { isOwnRequest } from '../../recorder/traces/downloads'
import { undoAll, wrapMethod, type Undo } from '../../replace'
import type { EventSink, Running } from '../sink'

type Ending = Pick<RequestFacts, 'status' | 'failure'>
type End = (ending: Ending) => void
type Call = [method: string, address: string, begunIn?: Running]

/** Gives nothing for a request that is not recorded. */
function begin(sink: EventSink, ...[method, url, begunIn]: Call): End | undefined {
  if (isOwnRequest()) return undefined
  const update = sink.add<RequestFacts>(
    (keep) => ({ kind: 'request', method, url: keep(url) }),
    begunIn,
  )
  const start = performance.now()
  return update && ((ending) => update({ ...ending, duration: performance.now() - start }))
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

/** A polyfill makes its `fetch` of an `XMLHttpRequest`, which is still one request. */
let fetching = false

function watchFetch(sink: EventSink): Undo {
  return wrapMethod(globalThis, 'fetch', (run, args) => {
    const [input, init] = args
    const begun = attempt(() =>
      begin(sink, (methodOf(init) ?? methodOf(input) ?? 'GET').toUpperCase(), addressOf(input)),
    )
    const end = 'value' in begun ? (begun.value as End | undefined) : undefined
    if (!end) return run()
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
      end(Number.isInteger(status) ? { status: status as number } : {})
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

  function follow(request: XMLHttpRequest, end: End): void {
    const hear = ({ type }: Event): void => {
      // An object that the app has sent again from a handler still hears how the last call ended.
      if (request.readyState === DONE || request.readyState === 0)
        finish(ENDINGS[type as keyof typeof ENDINGS])
    }
    function finish(failure: Ending['failure']): void {
      sent.delete(request)
      for (const type in ENDINGS) request.removeEventListener(type, hear)
      end(failure ? { failure } : { status: request.status })
    }
    for (const type in ENDINGS) request.addEventListener(type, hear)
    sent.set(request, finish)
  }

  return undoAll([
    wrapMethod(XMLHttpRequest.prototype, 'open', (run, [method, address], self) => {
      const request = self as XMLHttpRequest
      sent.get(request)?.(
        request.readyState !== DONE ? 'aborted' : request.status ? undefined : 'failed',
      )
      const result = run()
      opened.set(request, [
        (textOf(method) ?? '').toUpperCase(),
        addressOf(address),
        sink.running(),
      ])
      return result
    }),
    wrapMethod(XMLHttpRequest.prototype, 'send', (run, _, self) => {
      const request = self as XMLHttpRequest
      const call = opened.get(request)
      opened.delete(request)
      const end = call && !fetching ? begin(sink, ...call) : undefined
      if (!end) return run()
      follow(request, end)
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
