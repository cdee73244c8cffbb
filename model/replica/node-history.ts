import { Draft } from './draft'
import { countWhile } from '../lists'
import type { Node, NodeId, Patch, Slot, Value } from '../format/values'

/** A copy of the node is kept after at least so many patches, and more for a large node. */
const STRIDE = 1024

/** The node after `count` patches, counting those that have been folded. */
interface Version {
  count: number
  node: Node
}

/**
 * One node through time. Reading it at a seq costs the patches from the last read, or from the
 * nearest copy that was kept on the way.
 */
export class NodeHistory {
  private patches: Patch[] = []
  private seqs: number[] = []
  /** Oldest first. The first is the base. */
  private kept: Version[]
  /** It began at `start`, and cannot go back past that: it would not know the order of the keys. */
  private cursor: { draft: Draft; start: number; count: number } | undefined
  private latest: Version | undefined

  constructor(base: Node) {
    this.kept = [{ count: 0, node: base }]
  }

  get base(): Node {
    return this.kept[0]!.node
  }

  add(seq: number, patch: Patch): void {
    this.patches.push(patch)
    this.seqs.push(seq)
  }

  nodeAt(seq: number): Node {
    const count = this.countAt(seq)
    if (count === this.folded) return this.base
    if (this.latest?.count !== count) this.latest = { count, node: this.draftAt(count).toNode() }
    return this.latest.node
  }

  readAt(seq: number, slot: Slot): Value | undefined {
    return this.draftAt(this.countAt(seq)).read(slot)
  }

  slotAt(seq: number, id: NodeId): Slot | undefined {
    return this.draftAt(this.countAt(seq)).slotOf(id)
  }

  /** The patches up to a seq, newest first. */
  *patchesUpTo(seq: number): Generator<[seq: number, patch: Patch]> {
    for (let at = this.countAt(seq) - this.folded - 1; at >= 0; at--)
      yield [this.seqs[at]!, this.patches[at]!]
  }

  /** Folds the patches up to a seq into the base. */
  fold(seq: number): void {
    const count = this.countAt(seq)
    if (count === this.folded) return
    const node = this.nodeAt(seq)
    this.patches = this.patches.slice(count - this.folded)
    this.seqs = this.seqs.slice(count - this.folded)
    this.kept = [{ count, node }, ...this.kept.filter((version) => version.count > count)]
    this.cursor = this.latest = undefined
  }

  private get folded(): number {
    return this.kept[0]!.count
  }

  private countAt(seq: number): number {
    return this.folded + countWhile(this.seqs, (each) => each <= seq)
  }

  private draftAt(count: number): Draft {
    const { kept, patches, folded } = this
    const from = kept[countWhile(kept, (version) => version.count <= count) - 1]!
    let { cursor } = this
    if (
      !cursor ||
      count < cursor.start ||
      Math.abs(count - cursor.count) > count - from.count + cursor.draft.size
    )
      cursor = this.cursor = { draft: new Draft(from.node), start: from.count, count: from.count }

    const { draft } = cursor
    while (cursor.count > count) draft.apply(patches[--cursor.count - folded]!, false)
    while (cursor.count < count) {
      draft.apply(patches[cursor.count++ - folded]!, true)
      if (cursor.count - kept.at(-1)!.count >= STRIDE + 4 * draft.size)
        kept.push({ count: cursor.count, node: draft.toNode() })
    }
    return draft
  }
}
