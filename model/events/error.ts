import * as v from 'valibot'
import { eventKind } from './kind'

const fields = {
  message: v.string(),
  /** The script, line and column. */
  source: v.optional(v.string()),
}

export const error = eventKind('error', fields, {
  title: ({ message }) => message,
  detail: ({ source }) => source && `Thrown at ${source}`,
  failed: () => true,
})
