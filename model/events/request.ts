import * as v from 'valibot'
import type { UnknownName } from '../format/unknown'
import type { EventKind } from './kind'

export interface RequestFacts {
  kind: 'request'
  method: string
  url: string
  /** Absent while it is pending, and when no answer came. */
  status?: number
  /** Milliseconds until it was answered or failed. Absent while it is pending. */
  duration?: number
  failure?: 'failed' | 'aborted' | 'timed out' | UnknownName
}

const amount = v.optional(v.pipe(v.number(), v.finite()))

export const request: EventKind<RequestFacts> = {
  fields: {
    method: v.string(),
    url: v.string(),
    status: amount,
    duration: amount,
    failure: v.optional(v.custom<UnknownName>((name) => typeof name === 'string')),
  },
  title: ({ method, url }) => `${method} ${url}`,
  // Status 0 is a response that the page may not read.
  ending: ({ duration, failure, status }) =>
    duration === undefined ? 'pending' : (failure ?? String(status || 'no status')),
  failed: ({ failure, status = 0 }) => (failure ? failure !== 'aborted' : status >= 400),
}
