import * as v from 'valibot'
import type { EventKind } from './kind'

export interface ErrorFacts {
  kind: 'error'
  message: string
  /** The script, line and column. */
  source?: string
}

export const error: EventKind<ErrorFacts> = {
  fields: { message: v.string(), source: v.optional(v.string()) },
  title: ({ message }) => message,
  detail: ({ source }) => source && `Thrown at ${source}`,
  failed: () => true,
}
