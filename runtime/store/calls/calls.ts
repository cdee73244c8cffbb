/** Runs a commit or a dispatch whose global type is known. */
import type { ActionPayload } from '../../types/calls'
import type { Core } from '../core'
import type { BoundHandler } from './handlers'
import type { CallKind } from '../observer'

export function commit(core: Core, type: string, handlers: BoundHandler[], payload: unknown): void {
  const { observer, committing } = core
  if (observer?.inPast) return commitInPresent(core, type, payload)
  observer?.beginMutation(type, payload)
  let thrown
  core.committing = true
  try {
    for (let index = 0, count = handlers.length; index < count; index++) handlers[index]!(payload)
  } catch (error) {
    thrown = { error }
    throw error
  } finally {
    core.committing = committing
    core.afterWrites?.()
    observer?.endMutation(thrown)
  }
  if (core.subscribers.length && !observer?.muted) notify(core, type, payload)
}

// Apart from `commit`, which would otherwise allocate this closure's variables on every call.
function commitInPresent(core: Core, type: string, payload: unknown): void {
  core.observer!.inPresent(() => {
    const handlers = handlersNow(core, 'mutation', type, payload)
    if (handlers) commit(core, type, handlers, payload)
  })
}

/** A module that is back only for the sake of travel answers nothing in the present. */
function handlersNow(
  core: Core,
  kind: CallKind,
  type: string,
  payload: unknown,
): BoundHandler[] | undefined {
  const handlers = core[kind].byType[type]
  if (!handlers) core.observer?.miss(kind, type, payload)
  return handlers
}

export function notify(core: Core, type: string, payload: unknown): void {
  const mutation = { type, payload }
  for (const subscriber of core.subscribers) subscriber(mutation, core.store.state)
}

function tell(
  core: Core,
  when: 'before' | 'after' | 'error',
  action: ActionPayload,
  error?: unknown,
): void {
  const { observer } = core
  if (!core.actionSubscribers.length) return
  if (observer?.inPast) return observer.inPresent(() => tell(core, when, action, error))
  if (observer?.muted) return
  try {
    for (const subscriber of core.actionSubscribers) {
      if (when === 'error') subscriber.error?.(action, core.store.state, error as Error)
      else subscriber[when]?.(action, core.store.state)
    }
  } catch (failure) {
    if (process.env.NODE_ENV !== 'production') {
      console.warn(`[vuex] error in ${when} action subscribers: `)
      console.error(failure)
    }
  }
}

function runAll(handlers: BoundHandler[], payload: unknown): unknown {
  return handlers.length > 1
    ? Promise.all(handlers.map((handler) => handler(payload)))
    : handlers[0]!(payload)
}

export function dispatch(
  core: Core,
  type: string,
  handlers: BoundHandler[],
  payload: unknown,
): unknown {
  const { observer } = core
  if (observer?.replaying) return new Promise(() => {})
  if (observer?.inPast) {
    return observer.inPresent(() => {
      const present = handlersNow(core, 'action', type, payload)
      return present && dispatch(core, type, present, payload)
    })
  }
  const action = { type, payload }
  const fail = (error: unknown): never => {
    tell(core, 'error', action, error)
    throw error
  }
  const start = (): Promise<unknown> => {
    tell(core, 'before', action)
    return Promise.resolve(runAll(handlers, payload))
  }

  let result
  try {
    result = observer ? observer.action(type, payload, start) : start()
  } catch (error) {
    return fail(error)
  }
  return result.then((value) => {
    tell(core, 'after', action)
    return value
  }, fail)
}
