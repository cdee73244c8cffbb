/** Commits and dispatches on the panel's behalf. */
import { ARGUMENTS_CLASS, type Node } from '../../model/format/values'
import type { Command } from '../../model/messages/commands'
import { decodeCaptured } from '../../model/replica/decode'
import { attempt, tried } from '../../model/attempt'
import { Arguments } from '../recorder/arguments'
import { isSnapshot, MISSING } from '../recorder/history/snapshot'
import { goneText, revive } from '../recorder/history/weak-parts'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { Counterparts } from '../recorder/rewrite/counterparts'
import type { CallKind } from '../recorder/source'

type Thrown = { error: unknown } | undefined

function run(
  { stores }: Recorder,
  kind: CallKind,
  from: readonly string[],
  path: string,
  payload: unknown,
  root?: boolean,
): Thrown {
  if (from.length && !stores.hasModule(from)) throw new Error('That module is not registered now.')
  const result = attempt(() =>
    stores.ask(from, (store, own) => store.call(kind, own, path, payload, root)),
  )
  if ('error' in result) return result
  // The panel reads a rejection from the action's entry.
  if (result.value instanceof Promise) result.value.catch(() => {})
}

/** The app's own error may quote a secret. */
function report({ encoder }: Reader, thrown: Thrown): void {
  if (!thrown) return
  const text = tried(() => String(thrown.error)) ?? 'an object'
  throw new Error(`It threw ${encoder.text(text).slice(0, 500)}`)
}

export function call(recorder: Recorder, reader: Reader, command: Command<'call'>): void {
  const shell = (node: Node): object | undefined =>
    node.class === ARGUMENTS_CLASS ? new Arguments() : undefined
  const payload = command.payload && decodeCaptured(command.payload, { shell })
  report(reader, run(recorder, command.kind, command.from, command.path, payload))
}

/** The call is made by the function returned, once the entry may have left the history. */
function prepareCall(recorder: Recorder, seq: number): () => Thrown {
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
    const from = row.from && recorder.stores.hasModule(row.from) ? row.from : undefined
    return run(
      recorder,
      kind,
      from ?? recorder.stores.at(row.from)?.path ?? [],
      from ? row.path! : row.type!,
      payload,
      entry.details?.root,
    )
  }
}

export const callAgain = (recorder: Recorder, reader: Reader, seq: number): void =>
  report(reader, prepareCall(recorder, seq)())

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
