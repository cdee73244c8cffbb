/** A recording's requests, as the data file of a browser test holds them. */
import { SOCKETS, type RequestFacts } from '../../../events/request'
import type { PageEvent } from '../../../format/page'
import type { ReplayedAnswer, ReplayedRequest } from '../../../format/replay'
import type { Recording } from '../../../replica/recording'
import { literal, withStandIns } from './code'

type RequestEvent = PageEvent & RequestFacts

export interface Exchange {
  event: RequestEvent
  /** Absent for what no test can intercept. */
  request?: ReplayedRequest
  /** Why the test cannot repeat it exactly. */
  gap?: string
}

const LONGEST_NAME = 100

/** As data where that loses nothing, so that a person can read and edit it. */
export function bodyOf(text: string): Pick<ReplayedAnswer, 'json' | 'text'> {
  try {
    const json: unknown = JSON.parse(text)
    return JSON.stringify(json) === text ? { json } : { text }
  } catch {
    return { text }
  }
}

function answerOf(event: RequestEvent, start: number): ReplayedAnswer | undefined {
  const { time, duration, failure, status, response } = event
  if (duration === undefined || failure === 'aborted') return undefined
  const at = Math.round(time + duration - start)
  if (failure) return { at }
  return {
    at,
    // The page cannot read the status of a `no-cors` response.
    status: status || 200,
    contentType: response?.headers?.['content-type'],
    ...(response?.body && bodyOf(withStandIns(response.body))),
  }
}

function gapOf({
  method,
  url,
  request,
  response,
  failure,
  duration,
}: RequestEvent): string | undefined {
  if (SOCKETS.includes(method)) return 'its messages are not recorded'
  if (url.includes('…')) return 'part of its address was not kept'
  if (failure === 'timed out') return 'it timed out, and will fail as a network error'
  if (request?.leftOut === 'not text') return 'it is an upload'
  if (response?.leftOut)
    return `its answer is empty, as the body was ${literal(response.leftOut).slice(1, -1)}`
  const isAnswered = duration !== undefined && !failure
  return isAnswered && !response ? 'its answer is empty, as bodies were not kept' : undefined
}

/** `address` is the one that the page had at the time `start`. */
export function exchangesOf(recording: Recording, address: URL, start: number): Exchange[] {
  const counts = new Map<string, number>()
  let here = address
  return recording.page.events.flatMap((event): Exchange | [] => {
    if (event.kind === 'route' && URL.canParse(event.url, here)) here = new URL(event.url, here)
    if (event.kind !== 'request') return []
    const [{ method }, given] = [event, withStandIns(event.url)]
    if (SOCKETS.includes(method)) return { event, gap: gapOf(event) }
    if (!URL.canParse(given, here)) return { event, gap: 'its address cannot be read' }
    const { protocol, origin, pathname, search } = new URL(given, here)
    if (!protocol.startsWith('http')) return []
    const url = (origin === address.origin ? '' : origin) + pathname + search
    const title = `${method} ${url}`.slice(0, LONGEST_NAME)
    const count = (counts.get(title) ?? 0) + 1
    counts.set(title, count)
    const request = {
      name: count > 1 ? `${title} (${count})` : title,
      method,
      url,
      sent: event.request?.body && withStandIns(event.request.body),
      sentAt: Math.round(event.time - start),
      answer: answerOf(event, start),
    }
    return { event, request, gap: gapOf(event) }
  })
}
