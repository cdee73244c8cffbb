import type { Entry } from '../../format/entries'
import type { Recording } from '../../replica/recording'
import { sameValue, type Patch } from '../../format/values'

/** Bounds what one row costs. A race over more entries than this goes unmarked. */
const MOST_ENTRIES = 300
const MOST_PATCHES = 50

/** Whether a patch replaces what an earlier one put there. Adding to a list replaces nothing. */
function overwrites(patch: Patch, earlier: Patch): boolean {
  if (patch.node !== earlier.node || patch.op !== earlier.op) return false
  if (patch.op === 'splice' && earlier.op === 'splice') {
    const end = Math.min(patch.start + patch.removed.length, earlier.start + earlier.added.length)
    return Math.max(patch.start, earlier.start) < end
  }
  return !('key' in patch && 'key' in earlier) || sameValue(patch.key, earlier.key)
}

/**
 * Where a later run of the same action had already written what this entry now writes, that
 * earlier write: the slow answer has replaced the newer one.
 */
export function overtakerOf(recording: Recording, entry: Entry): Entry | undefined {
  const action = recording.entry(entry.cause ?? 0)
  if (action?.kind !== 'action' || !entry.patches) return undefined
  const patches = entry.patches.slice(0, MOST_PATCHES)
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
      other.patches
        ?.slice(0, MOST_PATCHES)
        .some((earlier) => patches.some((patch) => overwrites(patch, earlier)))
    )
      return other
  }
}

function isUnder(recording: Recording, entry: Entry, action: Entry): boolean {
  let above: Entry | undefined = entry
  while (above && above.seq > action.seq) above = recording.entry(above.cause ?? 0)
  return above === action
}
