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

const hasSent = new WeakSet<LiveEntry>()

export const noteRequest = (action: LiveEntry | undefined): void =>
  void (action && hasSent.add(action))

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

function sender(): LiveEntry | undefined {
  if (answered) return answered.action
  const { target, isTrusted } = globalThis.event ?? {}
  return target && isTrusted ? senders.get(target) : undefined
}

/**
 * The action whose request has just been answered. It is unknown while another runs that has sent
 * no request of its own and has called no action, as that one may be awaiting the same answer.
 */
export function answeredAction<Action extends { entry?: LiveEntry }>(
  running: Action[],
): Action | undefined {
  const answeredEntry = sender()
  const callers = new Set(running.map(({ entry }) => entry?.row.cause))
  const waitsForItsOwn = ({ entry }: Action): boolean =>
    !!entry && (hasSent.has(entry) || callers.has(entry.seq))
  return answeredEntry && running.every(waitsForItsOwn)
    ? running.find(({ entry }) => entry === answeredEntry)
    : undefined
}
