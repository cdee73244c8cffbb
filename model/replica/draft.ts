import { eachIndex, spliceItems, toRuns } from '../format/sparse'
import {
  identityOf,
  isHole,
  isIndex,
  isRef,
  slotsOf,
  type Node,
  type NodeId,
  type Patch,
  type PropertyName,
  type Slot,
  type Value,
} from '../format/values'

interface Field {
  pair: [key: Value, value: Value]
  /** Its place in the key order. */
  rank: number
}

/** An index, or the id of a field. */
type Position = number | string
type Fields = Map<string, Field>

/** How far from where an item last was to look for it, before looking everywhere. */
const NEAR = 64
/** Noting where everything is costs about as much as so many searches. */
const SEARCHES_PER_INDEX = 8

const isName = (key: Value): boolean => typeof key === 'string' && !isIndex(key)

const names = (value: Value | undefined, id: NodeId): boolean => isRef(value) && value.ref === id

/** A node in a form that patches can change either way. */
export class Draft {
  private readonly props: Fields = new Map()
  private readonly keyed: Fields = new Map()
  private readonly items: Value[] = []
  private scalar: Partial<Node> = {}
  /** False until an array may have a hole, or the tables may be out of order. */
  private irregular = false
  private readonly ranks = new WeakMap<Patch, number>()
  private nextRank = 0
  /** Where each node was last seen, which is only a guess. */
  private lastSeen: Map<NodeId, Position> | undefined
  /** No patch has come since `lastSeen` was made, so it is right. */
  private indexed = false
  private searches = 0

  constructor(private readonly base: Node) {
    if (base.kind === 'array') {
      for (const [start, items] of base.runs)
        items.forEach((item, at) => (this.items[start + at] = item))
      this.items.length = base.length
      this.irregular = (base.runs[0]?.[1].length ?? 0) !== base.length
    }
    // Symbols stay behind any name that comes later.
    this.irregular ||= typeof base.props?.at(-1)?.[0] === 'object'
    const fields = base.kind === 'array' ? { ...base, runs: [] } : base
    for (const [{ in: place, key }, value] of slotsOf(fields))
      this.tableOf(place).set(identityOf(key), { pair: [key, value], rank: this.nextRank++ })
  }

  get size(): number {
    return this.items.length + this.props.size + this.keyed.size
  }

  read(slot: Slot): Value | undefined {
    if (slot.in === 'item') return this.items[slot.key]
    return this.tableOf(slot.in).get(identityOf(slot.key))?.pair[1]
  }

  apply(patch: Patch, forward: boolean): void {
    this.indexed = false
    if (patch.op === 'splice') {
      const [out, put] = forward ? [patch.removed, patch.added] : [patch.added, patch.removed]
      this.irregular ||= patch.start > this.items.length || put.some(isHole)
      put.forEach((item, offset) => this.see(item, patch.start + offset))
      return spliceItems(this.items, patch.start, out.length, put, isHole)
    }
    const side = forward ? 'after' : 'before'
    if (patch.op === 'length') {
      this.irregular = true
      this.items.length = patch[side]
    } else if (patch.op === 'time') this.scalar = { time: patch[side] }
    else if (patch.op === 'bytes') this.scalar = { base64: patch[side] }
    else this.setField(patch, patch[side])
  }

  toNode(): Node {
    const { items, irregular } = this
    const node = { ...this.base, ...this.scalar } as Node
    const pairsOf = (table: Fields, placeOf: (field: Field) => number): Field['pair'][] => {
      const fields = [...table.values()]
      if (irregular) fields.sort((a, b) => placeOf(a) - placeOf(b))
      return fields.map(({ pair }) => pair)
    }
    const keyed = pairsOf(this.keyed, ({ rank }) => rank)
    if (node.kind === 'map') node.entries = keyed
    else if (node.kind === 'set') node.members = keyed.map(([key]) => key)
    else if (node.kind === 'array') {
      node.length = items.length
      node.runs = irregular || !items.length ? toRuns(items, (item) => item) : [[0, items.slice()]]
    }
    node.props = pairsOf(this.props, placeAmongProps) as [PropertyName, Value][]
    return node
  }

  /** A place that holds a node, or whose key it is. It mostly costs the same at any size. */
  slotOf(id: NodeId): Slot | undefined {
    const place = this.size > NEAR ? this.lookUp(id) : this.search((value) => names(value, id))
    if (place === undefined) return undefined
    const node = this.base.id
    if (typeof place === 'number') return { in: 'item', node, key: place }
    const prop = this.props.get(place)?.pair
    if (names(prop?.[1], id)) return { in: 'prop', node, key: prop![0] as PropertyName }
    const [key, value] = this.keyed.get(place)!.pair
    return { in: this.base.kind === 'map' && names(value, id) ? 'entry' : 'member', node, key }
  }

  private tableOf(place: string): Fields {
    return place === 'prop' ? this.props : this.keyed
  }

  private setField(patch: Patch & { key: Value }, value: Value | undefined): void {
    const { op, key } = patch
    const table = this.tableOf(op)
    const id = identityOf(key)
    const field = table.get(id)
    if (value === undefined) {
      if (field) this.ranks.set(patch, field.rank)
      table.delete(id)
      return
    }
    const rank = field?.rank ?? this.ranks.get(patch) ?? this.nextRank++
    // Only a name that goes to the end leaves the table in JavaScript's order.
    this.irregular ||= !field && (this.ranks.has(patch) || (op === 'prop' && !isName(key)))
    table.set(id, { pair: [key, op === 'member' ? key : value], rank })
    this.see(key, id)
    this.see(value, id)
  }

  private see(value: Value, place: Position): void {
    if (isRef(value)) this.lastSeen?.set(value.ref, place)
  }

  private lookUp(id: NodeId): Position | undefined {
    const near = this.searchNear(id, this.lastSeen?.get(id))
    if (near !== undefined || this.indexed) return near
    if (++this.searches % SEARCHES_PER_INDEX) return this.search((value) => names(value, id))
    this.lastSeen = new Map()
    this.search((value, place) => (this.see(value, place), false))
    this.indexed = true
    return this.lastSeen.get(id)
  }

  private searchNear(id: NodeId, guess: Position | undefined): Position | undefined {
    if (typeof guess === 'string') {
      const pairs = [this.props, this.keyed].map((table) => table.get(guess)?.pair)
      return pairs.some((pair) => pair?.some((each) => names(each, id))) ? guess : undefined
    }
    for (let step = 0; guess !== undefined && step <= NEAR; step++) {
      if (step <= guess && names(this.items[guess - step], id)) return guess - step
      if (names(this.items[guess + step], id)) return guess + step
    }
  }

  /** The first place whose value or key passes. */
  private search(passes: (value: Value, place: Position) => boolean): Position | undefined {
    const { items } = this
    let found: number | undefined
    eachIndex(items, 0, (index) => (found ??= passes(items[index]!, index) ? index : undefined))
    if (found !== undefined) return found
    for (const table of [this.props, this.keyed]) {
      for (const [id, { pair }] of table) if (passes(pair[1], id) || passes(pair[0], id)) return id
    }
  }
}

/** JavaScript's order: indices by number, then names by arrival, then symbols. */
function placeAmongProps({ pair: [key], rank }: Field): number {
  return isIndex(key) ? +key - 2 ** 32 : typeof key === 'string' ? rank : rank + 2 ** 40
}
