/** One difference between two moments. */
import { HOLDER, type NodeId, type Patch, type Slot, type Value } from '../format/values'
import type { StatePath, View } from '../replica/view'

export interface Change {
  /**
   * `moved`: an item changed places or, with no `movedFrom`, keys changed their order.
   * `replaced`: an object gave way to a copy with the same contents, so no value differs.
   */
  kind: 'added' | 'removed' | 'changed' | 'moved' | 'replaced'
  /** Where the value lies after, or lay before if it was removed. Undefined outside the state. */
  path: StatePath | undefined
  movedFrom?: StatePath
  /** The slot that changed, or the node alone for a date, bytes or an order of keys. */
  at: Slot | { in: 'node'; node: NodeId }
  /** Read `before` in the view before the change and `after` in the view after it. */
  before?: Value
  after?: Value
  /** Nothing wrote this slot: its object, or its list, was replaced by a copy that differs here. */
  inCopy?: true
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

/** The same by a shortest path to its object. Undefined outside the state. */
export const pathOfPlace = (view: View, at: Change['at']): StatePath | undefined =>
  extendPath(view, view.pathOf(at.node), at)

/** An object with this many paths may have more. */
export const MOST_PATHS = 8

/** What a patch wrote: its key or, in a list, its first index. */
export function placeOf(patch: Patch): Change['at'] {
  const { node } = patch
  if (patch.op === 'splice') return { in: 'item', node, key: patch.start }
  return 'key' in patch ? ({ in: patch.op, node, key: patch.key } as Slot) : { in: 'node', node }
}
