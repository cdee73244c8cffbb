import { eachPatchValue, eachValue, isRef } from '../format/values'
import type { NodeId, Patch, Value } from '../format/values'
import type { View } from '../replica/view'

/**
 * The objects inside a value, as time runs backward. It counts the holders of each, so that undoing
 * a patch costs what the patch holds and not the whole value.
 */
export class Contents {
  private readonly holders = new Map<NodeId, number>()

  has(id: NodeId): boolean {
    return this.holders.has(id)
  }

  ids(): Iterable<NodeId> {
    return this.holders.keys()
  }

  /** Makes one value the whole, in place of another. */
  swap(view: View, out: Value | undefined, put: Value | undefined): this {
    this.count(view, [put], 1)
    this.count(view, [out], -1)
    return this
  }

  /** Takes patches of objects inside, and the view before them. */
  undo(before: View, patches: Patch[]): void {
    for (const side of ['before', 'after'] as const) {
      const values: Value[] = []
      for (const patch of patches) eachPatchValue(patch, side, (value) => values.push(value))
      this.count(before, values, side === 'before' ? 1 : -1)
    }
  }

  private count(view: View, pending: (Value | undefined)[], by: 1 | -1): void {
    while (pending.length) {
      const value = pending.pop()
      if (!isRef(value)) continue
      const was = this.holders.get(value.ref) ?? 0
      if (was + by > 0) this.holders.set(value.ref, was + by)
      else this.holders.delete(value.ref)
      const node = was === (by > 0 ? 0 : 1) && view.node(value.ref)
      if (node) eachValue(node, (inner) => pending.push(inner))
    }
  }
}
