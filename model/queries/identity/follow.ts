/** Where a value is at another moment. Pins and open dialogs ask this as the history grows. */
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { Follower } from './follower'

/** A value of the state: the one at this path just after this entry. */
export interface ValueAt {
  path: StatePath
  seq: number
}

/** A value at some moment or, if it is not in the state then, at the nearest moment that it is. */
export interface Whereabouts extends ValueAt {
  /** If it is not in the state: the entry that took it out or, going back, the one that put it in. */
  leftAt?: number
}

interface Followed {
  from: number
  /** The follower that has gone furthest forward. It outlives the eviction of `from`. */
  ahead: Follower
  answers: Map<number, Whereabouts>
}

const followed = new WeakMap<Recording, WeakMap<StatePath, Followed>>()
const MOST_ANSWERS = 16

/** For a moment that has been evicted: the path's innermost item, wherever the baseline holds it. */
function pathInBaseline(view: View, path: StatePath): StatePath | undefined {
  const rest = path.slice(path.findLastIndex((slot) => slot.in === 'item') + 1)
  if (rest.length === path.length) return path
  const base = rest[0] && view.pathOf(rest[0].node)
  return base && [...base, ...rest]
}

/**
 * Where a value is just after the entry `to`. A key that was deleted keeps its path. Asking again
 * with the same `path` array costs only the entries that have come since.
 */
export function lastSeen(recording: Recording, { path, seq }: ValueAt, to: number): Whereabouts {
  const { oldest } = recording
  const seen = (path: StatePath, leftAt: number | undefined): Whereabouts =>
    leftAt === undefined ? { path, seq: to } : { path, seq: to > seq ? leftAt - 1 : leftAt, leftAt }
  if (!followed.has(recording)) followed.set(recording, new WeakMap())
  let known = followed.get(recording)!.get(path)
  if (known?.from !== seq || known.ahead.seq < oldest) {
    const start = seq < oldest ? pathInBaseline(recording.at(oldest), path) : path
    if (!start) return seen(path, oldest)
    const ahead = new Follower(recording, start, Math.max(seq, oldest))
    followed.get(recording)!.set(path, (known = { from: seq, ahead, answers: new Map() }))
  }
  const { ahead, answers } = known
  if (!answers.has(to)) {
    if (answers.size >= MOST_ANSWERS) answers.clear()
    const follower =
      to >= ahead.seq ? ahead : seq >= oldest ? new Follower(recording, path, seq) : ahead.copy()
    follower.moveTo(Math.max(to, oldest))
    answers.set(to, seen(follower.path, follower.leftAt))
  }
  return answers.get(to)!
}
