/** Pairs the objects in a file's state with those that the app holds in the same places. */
import { isRef, slotsOf, type Node, type NodeId, type Slot, type Value } from '../../format/values'
import type { Job } from '../../job'
import { unwrap } from '../reading'
import type { View } from '../view'
import { idOf, isUncarried, leafText, matchFields, scalarOf, type Field } from './slots'

export interface Pair {
  readonly node: Node
  readonly other: Node
  fields: Field[]
  held: Field[]
  /** For each of `fields`, its index in `held`. */
  found: (number | undefined)[]
}

/** How the file's object differs from the app's. With no slot, the object as a whole does. */
export interface Difference {
  kind: 'added' | 'removed' | 'changed' | 'moved'
  field?: Field
  held?: Field
}

function remembering(view: View): View {
  const nodes = new Map<NodeId, Node | undefined>()
  const node: View['node'] = (id) => nodes.get(id) ?? nodes.set(id, view.node(id)).get(id)
  return { ...view, node }
}

/** The last of some refs that hold one another. */
function innermost(view: View, ref: Node, depth = 8): Node {
  const value = ref.props?.[0]?.[1]
  const inner = isRef(value) ? view.node(value.ref) : undefined
  return depth && inner?.kind === 'ref' ? innermost(view, inner, depth - 1) : ref
}

export class Matching {
  /** By the file's id. Holders come before what they hold. */
  readonly pairs = new Map<NodeId, Pair>()
  readonly file: View
  readonly app: View
  private readonly taken = new Set<NodeId>()
  private readonly pending: Pair[] = []
  /** Objects with different ids. They are paired only if neither turns up elsewhere. */
  private readonly doubtful: [Node, Node][] = []

  /** `loose` is for a state file, which may have dropped an object's class. */
  constructor(
    file: View,
    app: View,
    private readonly loose: boolean,
  ) {
    this.file = remembering(file)
    this.app = remembering(app)
  }

  /** Pairs two values, if they are objects of one kind and neither has a pair yet. */
  pair(value: Value | undefined, held: Value | undefined, byId = false): void {
    if (!isRef(value) || !isRef(held)) return
    const { file, app } = this
    const [node, other] = [file.node(value.ref), app.node(held.ref)]
    if (!node || !other) return
    // A hot update puts refs of Pinia's own around those that the store's code holds.
    if (node.kind === 'ref' && other.kind === 'ref' && innermost(file, node) === node)
      return this.add(node, innermost(app, other))
    if (node.kind === 'ref' && other.kind !== 'ref')
      return this.pairInside(unwrap(file, value), held, byId)
    if (other.kind === 'ref' && node.kind !== 'ref')
      return this.pairInside(value, unwrap(app, held), byId)
    const [id, otherId] = byId ? [idOf(file, node), idOf(app, other)] : []
    if (id && otherId && id !== otherId) this.doubtful.push([node, other])
    else this.add(node, other)
  }

  /** Pairs all that the pairs so far hold. */
  *descend(): Job<void> {
    const { pending, doubtful } = this
    for (let done = 0, tried = 0; done < pending.length || tried < doubtful.length;) {
      if (done === pending.length) this.add(...doubtful[tried++]!)
      else {
        this.open(pending[done++]!)
        if (done % 200 === 0) yield { done, total: pending.length }
      }
    }
    pending.length = doubtful.length = 0
  }

  /** `isKept` says whether a paired object stays the app's own, or is made anew. */
  *differences(pair: Pair, isKept = (_id: NodeId) => true): Generator<Difference> {
    const { node, other, fields, held, found } = pair
    const agree = (mine: Value, theirs: Value): boolean => {
      const [value, own] = [unwrap(this.file, mine), unwrap(this.app, theirs)]
      if (!isRef(value)) return isUncarried(value) || leafText(value) === leafText(own)
      return isRef(own) && this.pairs.get(value.ref)?.other.id === own.ref && isKept(value.ref)
    }
    if (scalarOf(node) !== scalarOf(other)) yield { kind: 'changed' }
    const used = new Set(found)
    for (const [at, each] of held.entries())
      if (!used.has(at)) yield { kind: 'removed', held: each }
    let [last, isMoved] = [-1, false]
    for (const [at, field] of fields.entries()) {
      const index = found[at]
      const own = index === undefined ? undefined : held[index]!
      const [slot, value] = field
      if (!own) yield { kind: 'added', field }
      else if (!agree(value, own[1]) || (slot.in === 'entry' && !agree(slot.key, own[0].key)))
        yield { kind: 'changed', field, held: own }
      // An editor may sort an object's keys.
      if (index === undefined || (slot.in === 'prop' && this.loose)) continue
      isMoved ||= index < last
      last = index
    }
    const isSame = !isMoved && fields.length === held.length && !used.has(undefined)
    if (isMoved || (isSame && haveOtherHoles(pair))) yield { kind: 'moved' }
  }

  /** A ref that holds itself never unwraps. */
  private pairInside(value: Value | undefined, held: Value | undefined, byId: boolean): void {
    if (!isRef(value) || !isRef(held)) return
    if (this.file.kindOf(value.ref) !== 'ref' && this.app.kindOf(held.ref) !== 'ref')
      this.pair(value, held, byId)
  }

  private add(node: Node, other: Node): void {
    if (this.pairs.has(node.id) || this.taken.has(other.id)) return
    const isUnnamed = this.loose && !node.class
    const isAlike =
      node.kind === other.kind || (isUnnamed && node.kind === 'object' && other.kind === 'error')
    if (!isAlike || (node.class !== other.class && !isUnnamed)) return
    const pair = { node, other, fields: [], held: [], found: [] }
    this.pairs.set(node.id, pair)
    this.taken.add(other.id)
    this.pending.push(pair)
  }

  private open(pair: Pair): void {
    const fields = (pair.fields = [...slotsOf(pair.node)])
    const held = (pair.held = [...slotsOf(pair.other)])
    pair.found = matchFields(this.file, this.app, fields, held)
    pair.found.forEach((index, at) => {
      if (index === undefined) return
      const [[slot, value], [otherSlot, own]] = [fields[at]!, held[index]!]
      if (slot.in === 'entry') this.pair(slot.key, otherSlot.key, true)
      this.pair(value, own, true)
    })
  }
}

function haveOtherHoles({ node, other, fields, held }: Pair): boolean {
  if (node.kind !== 'array' || other.kind !== 'array') return false
  const isElsewhere = (slot: Slot, at: number): boolean =>
    slot.in === 'item' && slot.key !== held[at]![0].key
  return node.length !== other.length || fields.some(([slot], at) => isElsewhere(slot, at))
}
