/** Where Step back and Step forward lead: by steps where there is a screen, and else by changes of state. */
import type { Moment } from '../../format/screen'
import type { Recording } from '../../replica/recording'
import { firstMoment, lastMoment, momentAfter, momentBefore, positionOf } from '../screen/moments'
import { isQuietStep } from '../steps/describe'
import { stepsOf, type Step } from '../steps/steps'

function changedState(recording: Recording, seq: number): boolean {
  const entry = recording.entry(seq)
  return Boolean(entry?.patches?.length || entry?.tooLarge)
}

/** The entry that produced the state at `seq`, or the baseline. */
function lastChange(recording: Recording, seq: number): number {
  while (seq > recording.oldest && !changedState(recording, seq)) seq--
  return Math.max(seq, recording.oldest)
}

function nextChange(recording: Recording, seq: number): number | undefined {
  for (let next = Math.max(seq, recording.oldest) + 1; next <= recording.newest; next++)
    if (changedState(recording, next)) return next
}

/** Undoes one change of state. Null is the present. Undefined when no change is left to undo. */
export function stepBack(recording: Recording, from: number | null): number | undefined {
  const undone = lastChange(recording, from ?? recording.newest)
  return undone > recording.oldest ? lastChange(recording, undone - 1) : undefined
}

/** Redoes one change of state. Redoing the last one is a return to the present, which is null. */
export function stepForward(recording: Recording, from: number | null): number | null {
  const next = from === null ? undefined : nextChange(recording, from)
  return next !== undefined && nextChange(recording, next) !== undefined ? next : null
}

const startOf = (recording: Recording, { start }: Step): Moment => momentBefore(recording, start)

/** Whether to stop at a change of state inside a step, as the timeline shows its entries. */
type StopsAt = (seq: number) => boolean

/** Where a look steps back to: just before the step that it is in. Null is the present. */
export function stopBefore(
  recording: Recording,
  from: Moment | null,
  stopsAt?: StopsAt,
): Moment | undefined {
  const [first, here] = [firstMoment(recording), from ?? lastMoment(recording)]
  const step = stepsOf(recording).all.findLast(
    (each) =>
      positionOf(startOf(recording, each)) < positionOf(here) && !isQuietStep(recording, each),
  )
  const start = step ? startOf(recording, step) : first
  const seq = stepBack(recording, here.seq)
  const goesByState =
    seq !== undefined &&
    (!recording.screen.rootAt(start.frame) || (seq > start.seq && stopsAt?.(seq)))
  const stop = goesByState ? momentAfter(recording, seq) : start
  const held = positionOf(stop) > positionOf(first) ? stop : first
  return positionOf(held) < positionOf(here) ? held : undefined
}

/** Just before the next step. */
export function stopAfter(recording: Recording, from: Moment, stopsAt?: StopsAt): Moment | null {
  const seq = nextChange(recording, from.seq)
  const following = seq === undefined ? undefined : nextChange(recording, seq)
  if (!recording.screen.rootAt(from.frame))
    return seq && (following || recording.screen.newest) ? momentAfter(recording, seq) : null
  const step = stepsOf(recording).all.find(
    (each) =>
      positionOf(startOf(recording, each)) > positionOf(from) && !isQuietStep(recording, each),
  )
  const isInside = seq && following && following <= (step?.start.after ?? recording.newest)
  if (isInside && stopsAt?.(seq)) return momentAfter(recording, seq)
  return step ? startOf(recording, step) : null
}
