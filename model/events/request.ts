import * as v from 'valibot'
import type { UnknownName } from '../format/unknown'
import type { EventKind } from './kind'

/** What a request or its response carried. Kept only with the page option `values`. */
export interface Message {
  /** Only `content-type`, and a request's that carry secrets. */
  headers?: Record<string, string>
  body?: string
  /** Why there is no body: `too large`, `not text`, `cut off` or `not read whole`. */
  leftOut?: string
}

/** A connection is listed as a request, with one of these as its method. */
export const SOCKETS = ['WebSocket', 'EventSource']

export interface RequestFacts {
  kind: 'request'
  method: string
  url: string
  /** Absent while it is pending, and when no answer came. */
  status?: number
  /** Milliseconds until it was answered or failed. Absent while it is pending. */
  duration?: number
  failure?: 'failed' | 'aborted' | 'timed out' | UnknownName
  /** Its ending's place among the ids of events. */
  ended?: number
  /** Set beside `response`, if it was an `XMLHttpRequest`. */
  xhr?: boolean
  request?: Message
  response?: Message
}

const amount = v.optional(v.pipe(v.number(), v.finite()))
const message = v.optional(
  v.object({
    headers: v.optional(v.record(v.string(), v.string())),
    body: v.optional(v.string()),
    leftOut: v.optional(v.string()),
  }),
)

export const request: EventKind<RequestFacts> = {
  fields: {
    method: v.string(),
    url: v.string(),
    status: amount,
    duration: amount,
    failure: v.optional(v.custom<UnknownName>((name) => typeof name === 'string')),
    ended: amount,
    xhr: v.optional(v.boolean()),
    request: message,
    response: message,
  },
  title: ({ method, url }) => `${method} ${url}`,
  // Status 0 is a response that the page may not read.
  ending: ({ duration, failure, status }) =>
    duration === undefined ? 'pending' : (failure ?? String(status || 'no status')),
  failed: ({ failure, status = 0 }) => (failure ? failure !== 'aborted' : status >= 400),
}
