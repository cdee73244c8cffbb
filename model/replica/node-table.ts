import { NodeHistory } from './node-history'
import { append } from '../lists'
import {
  eachPatchValue,
  eachValue,
  HOLDER,
  identityOf,
  isRef,
  ROOT_KEY,
  slotsOf,
  type Captured,
  type Node,
  type NodeId,
  type Patch,
  type Slot,
  type Value,
} from '../format/values'
import type { StatePath, View } from './view'
import { passes, slotsAlong, type Way } from './way'

/** Every node of a recording, through time. */
export class NodeTable {
  /** A node gets a history when it is first patched or searched. */
  private readonly nodes = new Map<NodeId, Node | NodeHistory>()
  /** The nodes that have ever held each node. */
  private readonly holders = new Map<NodeId, NodeId | Set<NodeId>>()
  /**
   * For a node that only ever lay under one key, the seqs at which it did. Code that copies a list
   * for each change gives its items thousands of holders, and this rules most of them out at once.
   */
  private readonly stays = new Map<NodeId, { from: number; until: number }>()

  get size(): number {
    return this.nodes.size
  }

  has(id: NodeId): boolean {
    return this.nodes.has(id)
  }

  *bases(): Generator<Node> {
    for (const node of this.nodes.values()) yield node instanceof NodeHistory ? node.base : node
  }

  add(node: Node): void {
    this.nodes.set(node.id, node)
    eachValue(node, (value) => this.link(value, node.id))
  }

  patch(seq: number, patch: Patch): void {
    this.historyOf(patch.node)?.add(seq, patch)
    const { before, after } = patch.op === 'prop' ? patch : {}
    const stay = isRef(before) && this.stays.get(before.ref)
    if (stay) stay.until = seq
    const isFirst = isRef(after) && !this.holders.has(after.ref)
    eachPatchValue(patch, 'after', (value) => this.link(value, patch.node))
    if (isFirst) this.stays.set(after.ref, { from: seq, until: Infinity })
  }

  fold(id: NodeId, seq: number): void {
    this.historyOf(id)?.fold(seq)
  }

  forget(id: NodeId): void {
    const node = this.nodeAt(id, Infinity)
    this.nodes.delete(id)
    this.holders.delete(id)
    this.stays.delete(id)
    if (!node) return
    eachValue(node, (value) => {
      const holders = isRef(value) && this.holders.get(value.ref)
      if (holders instanceof Set) holders.delete(id)
    })
  }

  /** A node's patches up to a seq, newest first. */
  patchesUpTo(id: NodeId, seq: number): Iterable<[seq: number, patch: Patch]> {
    const node = this.nodes.get(id)
    return node instanceof NodeHistory ? node.patchesUpTo(seq) : []
  }

  /** A node, and every node that has ever been above it. */
  everAbove(id: NodeId): Set<NodeId> {
    return new Set(this.waysDown(id).keys())
  }

  /** The state just after an entry; with `captured`, that value as the root instead. */
  view(seq: number, captured?: Captured): View {
    const own = new Map(captured?.nodes?.map((node) => [node.id, node]))
    const read = (slot: Slot): Value | undefined => {
      const node = own.get(slot.node)
      if (!node) return this.historyOf(slot.node)?.readAt(seq, slot)
      const wanted = identityOf(slot.key)
      for (const [each, value] of slotsOf(node)) {
        if (each.in === slot.in && identityOf(each.key) === wanted) return value
      }
    }
    const paths = new Map<NodeId, StatePath | undefined>()
    return {
      root: captured ? captured.value : (read({ in: 'prop', node: HOLDER, key: ROOT_KEY }) ?? null),
      node: (id) => own.get(id) ?? this.nodeAt(id, seq),
      kindOf: (id) => (own.get(id) ?? this.nodeAt(id, -1))?.kind,
      read,
      pathOf: (id) => {
        if (!paths.has(id)) paths.set(id, this.pathsAt(id, seq, 1)[0])
        return paths.get(id)
      },
      pathsOf: (id, most) => this.pathsAt(id, seq, most),
    }
  }

  private nodeAt(id: NodeId, seq: number): Node | undefined {
    const node = this.nodes.get(id)
    return node instanceof NodeHistory ? node.nodeAt(seq) : node
  }

  private historyOf(id: NodeId): NodeHistory | undefined {
    const node = this.nodes.get(id)
    if (!node || node instanceof NodeHistory) return node
    const history = new NodeHistory(node)
    this.nodes.set(id, history)
    return history
  }

  private link(value: Value, holder: NodeId): void {
    if (!isRef(value)) return
    const known = this.holders.get(value.ref)
    if (known !== undefined) this.stays.delete(value.ref)
    if (known instanceof Set) known.add(holder)
    else if (known === undefined) this.holders.set(value.ref, holder)
    else if (known !== holder) this.holders.set(value.ref, new Set([known, holder]))
  }

  /** For each node that was ever above this one, the nodes in it through which it was. With `seq`, fewer. */
  private waysDown(id: NodeId, seq?: number): Map<NodeId, NodeId[]> {
    const ways = new Map<NodeId, NodeId[]>([[id, []]])
    for (const each of ways.keys()) {
      const holders = this.holders.get(each) ?? []
      for (const holder of typeof holders === 'number' ? [holders] : holders) {
        const stay = seq !== undefined && this.stays.get(holder)
        if (!stay || (stay.from <= seq && seq < stay.until)) append(ways, holder, each)
      }
    }
    return ways
  }

  /** Climbs to all that ever held the node, then descends through those that did at `seq`. */
  private pathsAt(id: NodeId, seq: number, most: number): StatePath[] {
    const ways = this.waysDown(id, seq)
    const visits = new Map<NodeId, number>()
    const paths: StatePath[] = []
    const pending: Way[] = [{ node: HOLDER }]
    for (const way of pending) {
      if (way.node === id) {
        if (paths.push(this.pathTo(way)) === most) break
        continue
      }
      for (const node of ways.get(way.node) ?? []) {
        const count = visits.get(node) ?? 0
        const isOpen = count < most && !(count > 0 && passes(way, node))
        const slot = isOpen && this.historyOf(way.node)?.slotAt(seq, node)
        if (!slot) continue
        visits.set(node, count + 1)
        pending.push({ node, slot, above: way })
      }
    }
    return paths
  }

  private pathTo(way: Way): StatePath {
    return slotsAlong(way).filter(
      ({ node }) => node !== HOLDER && this.nodeAt(node, -1)!.kind !== 'ref',
    )
  }
}
