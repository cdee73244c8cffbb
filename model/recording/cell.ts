import { eachIndex, spliceItems, toRuns } from './sparse'
import {
  identityOf,
  isHole,
  isIndex,
  slotsOf,
  type Node,
  type Patch,
  type PropertyName,
  type Slot,
  type Value,
} from './values'

interface Field {
  key: Value
  value: Value
  /** Its place in the key order. */
  rank: number
}

/** A node in a form that patches can change either way. */
class Draft {
  readonly props = new Map<string, Field>()
  readonly keyed = new Map<string, Field>()
  readonly items: Value[] = []
  scalar: Partial<Node> = {}
  private readonly ranks = new WeakMap<Patch, number>()
  private nextRank = 0

  constructor(private readonly base: Node) {
    if (base.kind === 'array') {
      for (const [start, items] of base.runs)
        items.forEach((item, at) => (this.items[start + at] = item))
      this.items.length = base.length
    }
    const fields = base.kind === 'array' ? { ...base, runs: [] } : base
    for (const [{ in: place, key }, value] of slotsOf(fields)) {
      const table = place === 'prop' ? this.props : this.keyed
      table.set(identityOf(key), { key, value, rank: this.nextRank++ })
    }
  }

  apply(patch: Patch, forward: boolean): void {
    if (patch.op === 'splice') {
      const [out, put] = forward ? [patch.removed, patch.added] : [patch.added, patch.removed]
      return spliceItems(this.items, patch.start, out.length, put, isHole)
    }
    const side = forward ? 'after' : 'before'
    if (patch.op === 'length') this.items.length = patch[side]
    else if (patch.op === 'time') this.scalar = { time: patch[side] }
    else if (patch.op === 'bytes') this.scalar = { base64: patch[side] }
    else {
      const table = patch.op === 'prop' ? this.props : this.keyed
      const id = identityOf(patch.key)
      const field = table.get(id)
      const value = patch[side]
      if (value === undefined) {
        if (field) this.ranks.set(patch, field.rank)
        table.delete(id)
      } else {
        const rank = field?.rank ?? this.ranks.get(patch) ?? this.nextRank++
        table.set(id, { key: patch.key, value: patch.op === 'member' ? patch.key : value, rank })
      }
    }
  }

  toNode(): Node {
    const node = { ...this.base, ...this.scalar } as Node
    const keyed = [...this.keyed.values()].sort((a, b) => a.rank - b.rank)
    if (node.kind === 'map') node.entries = keyed.map(({ key, value }) => [key, value])
    else if (node.kind === 'set') node.members = keyed.map(({ key }) => key)
    else if (node.kind === 'array') {
      node.length = this.items.length
      node.runs = toRuns(this.items, (item) => item)
    }
    node.props = [...this.props.values()]
      .sort((a, b) => placeOf(a) - placeOf(b))
      .map(({ key, value }) => [key as PropertyName, value])
    return node
  }
}

/** JavaScript's order: indices by number, then names by arrival, then symbols. */
function placeOf({ key, rank }: Field): number {
  return isIndex(key) ? +key - 2 ** 32 : typeof key === 'string' ? rank : rank + 2 ** 40
}

/** One node through time. Reading it at a seq costs the patches between there and the last read. */
export class Cell {
  private patches: Patch[] = []
  private seqs: number[] = []
  private draft: Draft | undefined
  private applied = 0
  private latest: { count: number; node: Node } | undefined

  constructor(public base: Node) {}

  add(seq: number, patch: Patch): void {
    this.patches.push(patch)
    this.seqs.push(seq)
  }

  nodeAt(seq: number): Node {
    const count = this.countAt(seq)
    if (count === 0) return this.base
    if (this.latest?.count !== count) this.latest = { count, node: this.draftAt(count).toNode() }
    return this.latest.node
  }

  readAt(seq: number, slot: Slot): Value | undefined {
    const draft = this.draftAt(this.countAt(seq))
    if (slot.in === 'item') return draft.items[slot.key]
    return (slot.in === 'prop' ? draft.props : draft.keyed).get(identityOf(slot.key))?.value
  }

  /** The places that hold a wanted value, or whose key is one. */
  findAt(seq: number, wanted: (value: Value) => boolean): [Slot, Value][] {
    const { items, props, keyed } = this.draftAt(this.countAt(seq))
    const node = this.base.id
    const found: [Slot, Value][] = []
    eachIndex(
      items,
      0,
      (key) => wanted(items[key]!) && found.push([{ in: 'item', node, key }, items[key]!]),
    )
    for (const { key, value } of props.values()) {
      if (wanted(value)) found.push([{ in: 'prop', node, key: key as PropertyName }, value])
    }
    for (const { key, value } of keyed.values()) {
      const place = this.base.kind === 'set' ? 'member' : 'entry'
      if (wanted(value)) found.push([{ in: place, node, key }, value])
      else if (wanted(key)) found.push([{ in: 'member', node, key }, key])
    }
    return found
  }

  /** Folds the patches up to a seq into the base. */
  fold(seq: number): void {
    const count = this.countAt(seq)
    if (count === 0) return
    this.base = this.nodeAt(seq)
    this.patches = this.patches.slice(count)
    this.seqs = this.seqs.slice(count)
    this.draft = this.latest = undefined
    this.applied = 0
  }

  private countAt(seq: number): number {
    let low = 0
    let high = this.seqs.length
    while (low < high) {
      const middle = (low + high) >>> 1
      if (this.seqs[middle]! <= seq) low = middle + 1
      else high = middle
    }
    return low
  }

  private draftAt(count: number): Draft {
    const draft = (this.draft ??= new Draft(this.base))
    while (this.applied < count) draft.apply(this.patches[this.applied++]!, true)
    while (this.applied > count) draft.apply(this.patches[--this.applied]!, false)
    return draft
  }
}
