import type { Entry } from '../../model/recording/entries'
import type { Recording } from '../../model/recording/recording'
import { identityOf, type Patch } from '../../model/recording/values'

/** Bounds what one row costs. A race over more entries than this goes unmarked. */
const MOST_ENTRIES = 300

const placeOf = (patch: Patch): string =>
  `${patch.node} ${'key' in patch ? identityOf(patch.key) : ''}`

/**
 * Where a later run of the same action had already written what this entry now writes, that
 * earlier write: the slow answer has replaced the newer one.
 */
export function overtakerOf(recording: Recording, entry: Entry): Entry | undefined {
  const action = recording.entry(entry.cause ?? 0)
  if (action?.kind !== 'action' || !entry.patches) return undefined
  const places = new Set(entry.patches.slice(0, MOST_ENTRIES).map(placeOf))
  for (let seq = entry.seq - 1; seq > Math.max(action.seq, entry.seq - MOST_ENTRIES); seq--) {
    const other = recording.entry(seq)!
    const rival = recording.entry(other.cause ?? 0)
    if (
      rival?.kind !== 'action' ||
      rival.type !== action.type ||
      rival.seq <= action.seq ||
      isUnder(recording, rival, action)
    )
      continue
    const sameStep =
      other.kind === entry.kind &&
      ('type' in other && other.type) === ('type' in entry && entry.type)
    if (
      sameStep &&
      other.patches?.slice(0, MOST_ENTRIES).some((patch) => places.has(placeOf(patch)))
    )
      return other
  }
}

function isUnder(recording: Recording, entry: Entry, action: Entry): boolean {
  let above: Entry | undefined = entry
  while (above && above.seq > action.seq) above = recording.entry(above.cause ?? 0)
  return above === action
}
