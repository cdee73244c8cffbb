import * as v from 'valibot'
import { amount, openName, words } from '../format/schemas'
import { eventKind, type FactsOf } from './kind'

/** What a request or its response carried. Kept only with the page option `values`. */
export type Message = v.InferOutput<typeof message>
const message = v.object({
  /** Only `content-type`, and a request's that carry secrets. */
  headers: v.optional(v.record(v.string(), v.string())),
  body: words,
  /** Why there is no body: `too large`, `not text`, `cut off` or `not read whole`. */
  leftOut: words,
})

/** A connection is listed as a request, with one of these as its method. */
export const SOCKETS = ['WebSocket', 'EventSource']

const fields = {
  method: v.string(),
  url: v.string(),
  /** Absent while it is pending, and when no answer came. */
  status: v.optional(amount),
  /** Milliseconds until it was answered or failed. Absent while it is pending. */
  duration: v.optional(amount),
  failure: v.optional(openName<'failed' | 'aborted' | 'timed out'>()),
  /** Its ending's place among the ids of events. */
  ended: v.optional(amount),
  /** Set beside `response`, if it was an `XMLHttpRequest`. */
  xhr: v.optional(v.boolean()),
  request: v.optional(message),
  response: v.optional(message),
}

export type RequestFacts = FactsOf<typeof request>
export const request = eventKind('request', fields, {
  title: ({ method, url }) => `${method} ${url}`,
  // Status 0 is a response that the page may not read.
  ending: ({ duration, failure, status }) =>
    duration === undefined ? 'pending' : (failure ?? String(status || 'no status')),
  failed: ({ failure, status = 0 }) => (failure ? failure !== 'aborted' : status >= 400),
})
