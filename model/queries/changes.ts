/** What one entry changed, straight from its patches. */
import type { Recording } from '../replica/recording'
import {
  HOLDER,
  identityOf,
  isHole,
  sameValue,
  type NodeId,
  type Patch,
  type Slot,
  type Value,
} from '../format/values'
import type { Change, StatePath, View } from '../replica/view'

export type Unplaced = Omit<Change, 'path'>

export function slotChange(
  at: Slot,
  before: Value | undefined,
  after: Value | undefined,
): Unplaced {
  const kind = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed'
  return { at, kind, before, after }
}

export function wholeChange(node: NodeId, kind: Change['kind']): Unplaced {
  return { at: { in: 'node', node }, kind, before: { ref: node }, after: { ref: node } }
}

/** A run of items replaced by another. Items in both only moved. */
export function* runChanges(
  node: NodeId,
  start: number,
  removed: Value[],
  added: Value[],
): Generator<Unplaced> {
  const item = (offset: number): Slot => ({ in: 'item', node, key: start + offset })
  const held = (value: Value | undefined): Value | undefined => (isHole(value) ? undefined : value)
  const counts = new Map<string, number>()
  for (const value of removed)
    counts.set(identityOf(value), (counts.get(identityOf(value)) ?? 0) + 1)
  const take = (value: Value): boolean => {
    const left = counts.get(identityOf(value)) ?? 0
    if (left) counts.set(identityOf(value), left - 1)
    return left > 0
  }
  const arrived = added.map((value) => !take(value))

  if (removed.length === added.length) {
    if (added.length && !arrived.includes(true)) return yield wholeChange(node, 'moved')
    for (let offset = 0; offset < added.length; offset++) {
      if (sameValue(removed[offset], added[offset])) continue
      yield slotChange(item(offset), held(removed[offset]), held(added[offset]))
    }
    return
  }
  for (const [offset, value] of removed.entries()) {
    if (take(value) && !isHole(value)) yield slotChange(item(offset), value, undefined)
  }
  for (const [offset, value] of added.entries()) {
    if (arrived[offset] && !isHole(value)) yield slotChange(item(offset), undefined, value)
  }
}

function patchChanges(patch: Patch): Iterable<Unplaced> {
  const { node } = patch
  switch (patch.op) {
    case 'splice':
      return runChanges(node, patch.start, patch.removed, patch.added)
    case 'prop':
    case 'entry':
      return [slotChange({ in: patch.op, node, key: patch.key } as Slot, patch.before, patch.after)]
    case 'member':
      return [
        slotChange(
          { in: 'member', node, key: patch.key },
          patch.before && patch.key,
          patch.after && patch.key,
        ),
      ]
    default:
      return [wholeChange(node, 'changed')]
  }
}

/** The path of a change in an object that lies at `base`. A ref adds no step. */
export function extendPath(
  view: View,
  base: StatePath | undefined,
  at: Change['at'],
): StatePath | undefined {
  const silent = at.in === 'node' || at.node === HOLDER || view.kindOf(at.node) === 'ref'
  return base && (silent ? base : [...base, at])
}

/** An object with this many paths may have more. */
export const MOST_PATHS = 8

/** Every way to a change that an entry made, as an object may be held in several places. */
export function pathsTo(recording: Recording, seq: number, { at }: Change): StatePath[] {
  const after = recording.at(seq)
  const held = after.pathsOf(at.node, MOST_PATHS)
  const bases = held.length ? held : recording.at(seq - 1).pathsOf(at.node, MOST_PATHS)
  return bases.map((base) => extendPath(after, base, at)!)
}

/** The first `limit` changes, and how many there are. */
export function changesOf(
  recording: Recording,
  seq: number,
  limit = Infinity,
): { changes: Change[]; total: number } {
  const changes: Change[] = []
  let total = 0
  if (seq <= recording.oldest) return { changes, total }
  const [before, after] = [recording.at(seq - 1), recording.at(seq)]
  for (const patch of recording.entry(seq)?.patches ?? []) {
    for (const change of patchChanges(patch)) {
      if (total++ >= limit) continue
      const base = after.pathOf(patch.node) ?? before.pathOf(patch.node)
      changes.push({ ...change, path: extendPath(after, base, change.at) })
    }
  }
  return { changes, total }
}
