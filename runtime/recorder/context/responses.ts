/**
 * For an engine that cannot say who awaits the running code. A response comes in a task of its own,
 * so the microtasks that follow it run because of the action that sent the request.
 */
import type { LiveEntry } from '../history/entry'
import { soon } from './echo'

/** Enough for the promises of a client library. Each is in the same task as the response. */
const MOST_STEPS = 50

let answered: { action: LiveEntry | undefined } | undefined
/** An `XMLHttpRequest` is known by the event that is being handled. */
export const senders = new WeakMap<object, LiveEntry | undefined>()

/** Call it as a response, or its body, arrives. */
export function noteAnswer(action: LiveEntry | undefined): void {
  // Two answers in one task cannot be told apart.
  const own = (answered = { action: answered && answered.action !== action ? undefined : action })
  let steps = 0
  const step = (): void => {
    if (answered !== own) return
    if (++steps < MOST_STEPS) soon(step)
    else answered = undefined
  }
  step()
}

/** The action whose request has just been answered. */
export function answeredAction(): LiveEntry | undefined {
  if (answered) return answered.action
  const { target, isTrusted } = globalThis.event ?? {}
  return target && isTrusted ? senders.get(target) : undefined
}
