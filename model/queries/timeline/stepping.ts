/** Where Step back and Step forward lead. They pass over entries that left the state as it was. */
import type { Moment } from '../../format/screen'
import type { Recording } from '../../replica/recording'
import { firstMoment, lastMoment, momentAfter, positionOf } from '../screen/moments'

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

/** Where a look steps back to. Null is the present. */
export function stopBefore(recording: Recording, from: Moment | null): Moment | undefined {
  const seq = stepBack(recording, from?.seq ?? null)
  const stop = seq === undefined ? firstMoment(recording) : momentAfter(recording, seq)
  return positionOf(stop) < positionOf(from ?? lastMoment(recording)) ? stop : undefined
}

export function stopAfter(recording: Recording, from: Moment): Moment | null {
  const seq = stepForward(recording, from.seq)
  return seq === null ? null : momentAfter(recording, seq)
}
