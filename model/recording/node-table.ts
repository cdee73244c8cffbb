import { Cell } from './cell'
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
} from './values'
import type { StatePath, View } from './view'

/** Every node of a recording, through time. */
export class NodeTable {
  /** A node becomes a cell when it is first patched or searched. */
  private readonly nodes = new Map<NodeId, Node | Cell>()
  /** The nodes that have ever held each node. */
  private readonly holders = new Map<NodeId, NodeId | Set<NodeId>>()

  get size(): number {
    return this.nodes.size
  }

  has(id: NodeId): boolean {
    return this.nodes.has(id)
  }

  *bases(): Generator<Node> {
    for (const node of this.nodes.values()) yield node instanceof Cell ? node.base : node
  }

  add(node: Node): void {
    this.nodes.set(node.id, node)
    eachValue(node, (value) => this.link(value, node.id))
  }

  patch(seq: number, patch: Patch): void {
    this.cell(patch.node)?.add(seq, patch)
    eachPatchValue(patch, 'after', (value) => this.link(value, patch.node))
  }

  fold(id: NodeId, seq: number): void {
    this.cell(id)?.fold(seq)
  }

  forget(id: NodeId): void {
    const node = this.nodeAt(id, Infinity)
    this.nodes.delete(id)
    this.holders.delete(id)
    if (!node) return
    eachValue(node, (value) => {
      const holders = isRef(value) && this.holders.get(value.ref)
      if (holders instanceof Set) holders.delete(id)
    })
  }

  /** The state just after an entry; with `captured`, that value as the root instead. */
  view(seq: number, captured?: Captured): View {
    const own = new Map(captured?.nodes?.map((node) => [node.id, node]))
    const read = (slot: Slot): Value | undefined => {
      const node = own.get(slot.node)
      if (!node) return this.cell(slot.node)?.readAt(seq, slot)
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
        if (!paths.has(id)) paths.set(id, this.pathAt(id, seq))
        return paths.get(id)
      },
    }
  }

  private nodeAt(id: NodeId, seq: number): Node | undefined {
    const node = this.nodes.get(id)
    return node instanceof Cell ? node.nodeAt(seq) : node
  }

  private cell(id: NodeId): Cell | undefined {
    const node = this.nodes.get(id)
    if (!node || node instanceof Cell) return node
    const cell = new Cell(node)
    this.nodes.set(id, cell)
    return cell
  }

  private link(value: Value, holder: NodeId): void {
    if (!isRef(value)) return
    const known = this.holders.get(value.ref)
    if (known instanceof Set) known.add(holder)
    else if (known === undefined) this.holders.set(value.ref, holder)
    else if (known !== holder) this.holders.set(value.ref, new Set([known, holder]))
  }

  /** Climbs to all that ever held the node, then descends through those that did at `seq`. */
  private pathAt(id: NodeId, seq: number): StatePath | undefined {
    const ancestors = new Set([id])
    for (const each of ancestors) {
      const holders = this.holders.get(each)
      if (holders instanceof Set) holders.forEach((holder) => ancestors.add(holder))
      else if (holders !== undefined) ancestors.add(holders)
    }
    const wanted = (value: Value): boolean => isRef(value) && ancestors.has(value.ref)
    const reached = new Map<NodeId, Slot | undefined>([[HOLDER, undefined]])
    for (const holder of reached.keys()) {
      if (reached.has(id)) break
      for (const [slot, value] of this.cell(holder)?.findAt(seq, wanted) ?? []) {
        if (isRef(value) && !reached.has(value.ref)) reached.set(value.ref, slot)
      }
    }
    if (!reached.has(id)) return undefined
    const path: Slot[] = []
    for (let slot = reached.get(id); slot; slot = reached.get(slot.node)) {
      if (slot.node !== HOLDER && this.cell(slot.node)!.base.kind !== 'ref') path.push(slot)
    }
    return path.reverse()
  }
}
