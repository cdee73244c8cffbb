/** Commits and dispatches on the panel's behalf. */
import { attempt } from '../attempt'
import { isSnapshot, MISSING } from '../recorder/history/snapshot'
import { goneText, revive } from '../recorder/history/weak-parts'
import type { Recorder } from '../recorder/recorder'
import { Counterparts } from '../recorder/rewrite/counterparts'
import type { CallKind } from '../recorder/source'

export function call(
  { source }: Recorder,
  kind: CallKind,
  from: readonly string[],
  path: string,
  payload: unknown,
  root?: boolean,
): void {
  if (from.length && !source.hasModule(from)) throw new Error('That module is not registered now.')
  // What it throws or rejects with is in its entry.
  const result = attempt(() => source.call(kind, from, path, payload, root))
  if ('value' in result && result.value instanceof Promise) result.value.catch(() => {})
}

/** The call is made by the function returned, once the entry may have left the history. */
function prepareCall(recorder: Recorder, seq: number): () => void {
  const entry = recorder.history.entry(seq)
  const kind = entry?.kind === 'miss' ? entry.details!.wanted : entry?.kind
  if (!entry || (kind !== 'mutation' && kind !== 'action'))
    throw new Error('That entry is no longer held, or is not a call.')
  if (entry.payload === MISSING) throw new Error('Its payload was too large to keep.')
  const real = revive(entry.payload)
  if ('gone' in real) throw new Error(goneText('payload', real.gone))
  return () => {
    const payload = isSnapshot(real.held)
      ? new Counterparts(recorder.tracker).rebuild(real.held)
      : real.held
    const { row } = entry
    const from = row.from && recorder.source.hasModule(row.from) ? row.from : undefined
    call(recorder, kind, from ?? [], from ? row.path! : row.type!, payload, entry.details?.root)
  }
}

export const callAgain = (recorder: Recorder, seq: number): void => prepareCall(recorder, seq)()

/** Goes back to the state before an action and calls it again, in a new history. Returns its new seq. */
export function replayAction(recorder: Recorder, seq: number): number {
  const { history, journal } = recorder
  const { type } = history.entry(seq)?.row ?? {}
  if (history.entry(seq)?.kind !== 'action' || seq <= history.oldest)
    throw new Error('That entry is no action, or the state before it is no longer held.')
  const callAgain = prepareCall(recorder, seq)
  recorder.pause(false)
  recorder.travelTo(seq - 1, { watchers: false })
  try {
    recorder.continueFromHere('replay')
  } finally {
    recorder.travel.goTo(null)
  }
  const before = journal.mark()
  callAgain()
  const again = history.rows.find(
    (row) => row.seq > before && row.kind === 'action' && row.type === type,
  )
  if (!again)
    throw new Error(
      'The app has gone back, but that action cannot be called from outside its store, or no longer exists.',
    )
  return again.seq
}
