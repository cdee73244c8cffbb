/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Vuex relies on these */
import type { Payload } from './calls'

/** The part of `console` that `createLogger` uses. Without groups it writes plain lines. */
export interface Logger {
  log(message: string, style: string, value: any): void
  log(message: string): void
  group?(...label: any[]): void
  groupCollapsed?(...label: any[]): void
  groupEnd?(): void
}

export interface LoggerOption<S> {
  logger?: Logger
  /** Whether groups start closed. */
  collapsed?: boolean

  logMutations?: boolean
  /** Returns whether to log this mutation. */
  filter?: <P extends Payload>(mutation: P, before: S, after: S) => boolean
  /** Returns what to log in place of a state. */
  transformer?: (state: S) => any
  mutationTransformer?: <P extends Payload>(mutation: P) => any

  logActions?: boolean
  /** Returns whether to log this action. */
  actionFilter?: <P extends Payload>(action: P, state: S) => boolean
  actionTransformer?: <P extends Payload>(action: P) => any
}
