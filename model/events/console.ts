import * as v from 'valibot'
import { eventKind } from './kind'

const fields = {
  /** The console's method: `error` or `warn`. */
  level: v.string(),
  message: v.string(),
}

export const consoleMessage = eventKind('console', fields, {
  title: ({ message }) => message.trim().split('\n', 1)[0]!,
  detail: ({ message }) => message.trim().split('\n').slice(1).join('\n'),
  failed: ({ level }) => level === 'error',
})
