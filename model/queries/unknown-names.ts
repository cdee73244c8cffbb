import { isKnownEntry, OUTCOME_STATUSES } from '../format/entries'
import { ORIGINS } from '../format/parts'
import { isStoreKind } from '../format/stores'
import type { Recording } from '../replica/recording'

const MOST_NAMES = 8

interface Found {
  names: Set<string>
  /** The newest entry that has been looked at. */
  seq: number
  /** Actions that had no outcome yet. */
  pending: number[]
}

const found = new WeakMap<Recording, Found>()

/** What a newer Treeline put in a recording that this one does not know, such as `the entry “route”`. */
export function unknownNamesIn(recording: Recording): string[] {
  const { info, entries, unknownEvents } = recording
  const known = found.get(recording) ?? { names: new Set<string>(), seq: 0, pending: [] }
  found.set(recording, known)
  const add = (what: string, name: string): void => {
    if (known.names.size < MOST_NAMES) known.names.add(`the ${what} “${name.slice(0, 40)}”`)
  }
  for (const { kind } of recording.stores) if (!isStoreKind(kind)) add('kind of store', kind)
  if (!ORIGINS.some((origin) => origin === info.origin)) add('origin', info.origin)

  // A live recording is asked after every batch, so each entry is read once.
  const unread = entries.slice(Math.max(0, known.seq + 1 - (entries[0]?.seq ?? 0)))
  for (const entry of [...known.pending.splice(0).map((seq) => recording.entry(seq)), ...unread]) {
    if (entry && !isKnownEntry(entry)) add('kind of entry', entry.kind)
    if (entry?.kind !== 'action') continue
    const status = entry.outcome?.status
    if (status === undefined) known.pending.push(entry.seq)
    else if (!OUTCOME_STATUSES.some((each) => each === status)) add('outcome', status)
  }
  known.seq = entries.at(-1)?.seq ?? 0
  for (const { event } of unknownEvents) add('event', event.event)
  return [...known.names]
}
