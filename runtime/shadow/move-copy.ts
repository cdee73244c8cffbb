/** Moves a container's copy along patches, and keeps track of the order of its keys. */
import { isIndex } from '../../model/format/values'
import { ABSENT, copyContent, keysIn, read, write, type KeyKind } from './content'
import { applyPatch, type Patch, type Tracked } from './patch'

let nextRank = 0

/** True if a key was put back that belongs before the end; `restoreOrder` then moves it. */
export function moveCopy(patch: Patch, forward: boolean): boolean {
  const { target, op, key } = patch
  target.unpack()
  target.storedBase ??= copyContent(target)
  const keyed = op === 'prop' || op === 'entry' || op === 'member'
  const reorders =
    keyed && (patch.before === ABSENT || patch.after === ABSENT) && !(op === 'prop' && isIndex(key))
  const misplaced = reorders && rank(patch, op, forward)
  applyPatch(target, patch, forward)
  return misplaced
}

function rank(patch: Patch, place: KeyKind, forward: boolean): boolean {
  const { target, key } = patch
  const leaves = (forward ? patch.after : patch.before) === ABSENT
  if (leaves && forward) {
    ;(target.ranks ??= {})[place] ??= new Map(
      keysIn(target, place).map((each) => [each, nextRank++]),
    )
  }
  const ranks = target.ranks?.[place]
  if (!ranks) return false
  if (leaves) {
    patch.rank = ranks.get(key)
    ranks.delete(key)
    return false
  }
  ranks.set(key, patch.rank ?? nextRank++)
  return !forward
}

/** Puts keys back in their order, and returns those that had to move to the end. */
export function restoreOrder(target: Tracked, place: KeyKind): unknown[] {
  const ranks = target.ranks![place]!
  const keys = keysIn(target, place).filter((key) => !(place === 'prop' && isIndex(key)))
  const sorted = [...keys].sort((a, b) => ranks.get(a)! - ranks.get(b)!)
  const first = sorted.findIndex((key, index) => !Object.is(key, keys[index]))
  const moved = first < 0 ? [] : sorted.slice(first)
  for (const key of moved) {
    const value = read(target, place, key)
    write(target, place, key, ABSENT)
    write(target, place, key, value)
  }
  return moved
}
