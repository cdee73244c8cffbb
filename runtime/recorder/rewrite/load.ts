/** Puts a recording, or a snapshot of a state, into the live app. */
import { lacksOf } from '../../../model/format/abilities'
import type { Entry, KnownEntry } from '../../../model/format/entries'
import { isRef, type Captured } from '../../../model/format/values'
import { NodeTable } from '../../../model/replica/node-table'
import { unwrap } from '../../../model/replica/reading'
import type { Recording } from '../../../model/replica/recording'
import { ABSENT, read } from '../../writes/content'
import { addDetails, addPatches, newEntry, patchesOf } from '../history/entry'
import { MISSING } from '../history/snapshot'
import { writeLive } from '../../writes/live-write'
import type { RewriteParts } from './parts'
import { reconcileModules } from './reconcile'
import { StateLoader } from './state-loader'
import { unfreezeWritten } from './unfreeze'

function inOneBatch({ travel, tracker }: RewriteParts, work: () => void): void {
  travel.withoutEchoes(() => tracker.reactivity.batch(work))
}

export function setState(parts: RewriteParts, state: Captured): void {
  const view = new NodeTable().view(0, state)
  if (!isRef(state.value) || view.kindOf(state.value.ref) !== 'object')
    throw new Error('A state must be an object.')
  inOneBatch(parts, () =>
    parts.journal.change({ kind: 'replace' }, () =>
      new StateLoader(parts, view).fillRoot(state.value),
    ),
  )
}

function loadEntry(
  parts: RewriteParts,
  recording: Recording,
  loader: StateLoader,
  entry: Entry,
): void {
  const { history, journal, tracker } = parts
  const {
    seq,
    kind,
    time,
    cause,
    patches,
    type,
    path,
    from,
    payload,
    payloadMissing,
    error,
    outcome: _,
    order,
    // They may name objects by the file's ids, and no rule of redaction can see into them.
    unknownFields: _unknown,
    ...details
  } = entry as KnownEntry & Record<string, never>
  const live = newEntry({ seq, kind, time, cause, type, path, from }, order)
  history.add(live)
  const hold = (captured: Captured, at: number): unknown =>
    journal.hold(loader.decodeRoot(recording.captured(captured, at), captured), live)
  if (Object.keys(details).length) addDetails(live, details)
  live.payload = payloadMissing ? MISSING : payload && hold(payload, seq - 1)
  loader.view = recording.at(seq - 1)
  patches?.forEach((patch) => loader.apply(patch))
  addPatches(live, tracker.collect())
  history.charge(live, tracker.bytes)
  if (error) addDetails(live, { thrown: { error: hold(error, seq) } })
}

export function loadRecording(parts: RewriteParts, recording: Recording): void {
  const { source, history, journal, travel } = parts
  const { oldest, info } = recording
  if (!lacksOf(info).mutations !== !source.lacks.mutations) {
    throw new Error(
      `This recording is of a ${lacksOf(info).mutations ? 'Pinia' : 'Vuex'} store, which this app's store is not.`,
    )
  }
  unfreezeWritten(recording)
  const baseline = recording.at(oldest)
  if (!isRef(unwrap(baseline, baseline.root)))
    throw new Error('The state in the file is not an object.')
  travel.goTo(null)
  inOneBatch(parts, () => {
    const loader = new StateLoader(parts, baseline)
    journal.change({ kind: 'replace' }, () => loader.fillRoot(baseline.root))
    history.startAgain('load', oldest, info.startedAt)
    history.baseModules = [...recording.modulesAt(oldest)]
    const entries = recording.entries.filter(({ seq }) => seq > oldest)
    const actions = entries.flatMap((entry) =>
      entry.kind === 'action' && entry.outcome ? [{ seq: entry.seq, ...entry.outcome }] : [],
    )
    actions.sort((a, b) => b.after - a.after)
    for (const entry of entries) {
      loadEntry(parts, recording, loader, entry)
      while (actions.length && actions.at(-1)!.after <= entry.seq) {
        const { seq, status, duration, result, unhandled } = actions.pop()!
        const value = result && loader.decodeRoot(recording.captured(result, entry.seq), result)
        const action = history.entry(seq)
        if (action)
          journal.outcomes.add({ action, status, duration, unhandled, result: journal.hold(value) })
      }
    }
    reconcileModules(parts, () => restoreModuleStates(parts))
  })
  history.trim()
}

/** Gives back its state to each live module whose state the loaded entries removed. */
function restoreModuleStates({ source, history, tracker }: RewriteParts): void {
  for (const entry of [...history.moduleEntries].reverse()) {
    const { details } = entry
    if (details!.change !== 'unregister' || !source.hasModule(details!.module!)) continue
    for (const { target, op, key, before } of patchesOf(entry)) {
      if (op === 'prop' && read(target, op, key) === ABSENT)
        writeLive(tracker, target.raw, { op, key, after: before })
    }
  }
}
