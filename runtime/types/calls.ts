/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Vuex relies on these */
/** Committing, dispatching and subscribing, with types as plain strings. */

export interface Payload {
  type: string
}

/** What a subscriber is told of a mutation. `type` is the global type. */
export interface MutationPayload extends Payload {
  payload: any
}

/** What a subscriber is told of an action. `type` is the global type. */
export interface ActionPayload extends Payload {
  payload: any
}

export interface DispatchOptions {
  /** Reads the type from the root, not from the caller's scope. */
  root?: boolean
}

export interface CommitOptions extends DispatchOptions {
  /** Has no effect. */
  silent?: boolean
}

export interface Commit {
  (type: string, payload?: any, options?: CommitOptions): void
  <P extends Payload>(payload: P, options?: CommitOptions): void
}

export interface Dispatch {
  (type: string, payload?: any, options?: DispatchOptions): Promise<any>
  <P extends Payload>(payload: P, options?: DispatchOptions): Promise<any>
}

export interface SubscribeOptions {
  /** Puts this subscriber ahead of the existing ones. */
  prepend?: boolean
}

export type ActionSubscriber<P, S> = (action: P, state: S) => any
export type ActionErrorSubscriber<P, S> = (action: P, state: S, error: Error) => any

export interface ActionSubscribersObject<P, S> {
  before?: ActionSubscriber<P, S>
  after?: ActionSubscriber<P, S>
  error?: ActionErrorSubscriber<P, S>
}

/** A lone function is a `before` subscriber. */
export type SubscribeActionOptions<P, S> = ActionSubscriber<P, S> | ActionSubscribersObject<P, S>
