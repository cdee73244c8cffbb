import * as v from 'valibot'
import type { EventKind } from './kind'

export interface ConsoleFacts {
  kind: 'console'
  /** The console's method: `error` or `warn`. */
  level: string
  message: string
}

export const consoleMessage: EventKind<ConsoleFacts> = {
  fields: { level: v.string(), message: v.string() },
  title: ({ message }) => message.trim().split('\n', 1)[0]!,
  detail: ({ message }) => message.trim().split('\n').slice(1).join('\n'),
  failed: ({ level }) => level === 'error',
}
