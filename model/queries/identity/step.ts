/** Where a value lies on the other side of one entry. */
import { isRef, type NodeId, type Patch, type Slot, type Value } from '../../format/values'
import type { Sides, Sources } from '../../pairs'
import { unwrap } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { byId } from './keys'
import { pairItems, stretchOf } from './lists'

export const idOf = (view: View, value: Value | undefined): NodeId | undefined => {
  const inner = unwrap(view, value)
  return isRef(inner) ? inner.ref : undefined
}

export interface Arrival {
  path: StatePath
  /** The object was found in another part of the state: so many steps from the path's end. */
  foundAt?: number
}

interface Pairing {
  start: number
  lengths: Sides<number>
  sources: Sources
}

/** Pairing long lists is dear, and pins and writers cross the same entries again and again. */
const longPairings = new WeakMap<Patch[], Map<string, Pairing | undefined>>()
const LONG = 200

/** One entry, crossed forward or backward. */
export class Step {
  readonly from: View
  readonly to: View
  private readonly views: Sides<View>
  private readonly patches: Patch[]
  private readonly paired: Map<string, Pairing | undefined>

  constructor(
    recording: Recording,
    seq: number,
    readonly forward: boolean,
  ) {
    const views = (this.views = [recording.at(seq - 1), recording.at(seq)] as Sides<View>)
    this.from = views[forward ? 0 : 1]
    this.to = views[forward ? 1 : 0]
    this.patches = recording.entry(seq)?.patches ?? []
    this.paired = longPairings.get(this.patches) ?? new Map()
  }

  /**
   * Undefined if the value is not in the state on the other side. A path that ends in a name stays
   * with that name. `objects` are the steps, counted from the end, that stand for their object
   * although they have a name, as a list's items always do.
   */
  cross(path: StatePath, objects?: ReadonlySet<number>): Arrival | undefined {
    const { from, to } = this
    let arrived: Slot[] | undefined = []
    let holder = idOf(to, to.root)
    let foundAt: number | undefined
    for (const [depth, slot] of path.entries()) {
      const left = path.length - 1 - depth
      const isObject = slot.in === 'item' || !!objects?.has(left)
      const mine = idOf(from, from.read(slot))
      let next: Slot | undefined =
        arrived && holder !== undefined ? this.slotIn(holder, slot) : undefined
      holder = next && idOf(to, to.read(next))
      const isInDoubt = slot.in !== 'item' && (left > 0 || isObject) && holder !== mine
      if (isInDoubt && !this.continues(mine, holder, isObject)) next = undefined
      if (next) arrived!.push(next)
      else {
        const mayBeElsewhere: boolean = mine !== undefined && (left > 0 || isObject)
        arrived = mayBeElsewhere ? to.pathOf(mine!)?.slice() : undefined
        holder = mine
        foundAt = left
      }
    }
    return arrived && { path: arrived, foundAt }
  }

  /** Whether an object that took another's named place goes on with its history. */
  private continues(mine: NodeId | undefined, other: NodeId | undefined, strict: boolean): boolean {
    const { from, to } = this
    if (mine === undefined || other === undefined || from.kindOf(mine) !== to.kindOf(other))
      return false
    if (from.kindOf(mine) !== 'object') return true
    const [a, b] = [from.node(mine)!, to.node(other)!]
    const verdict = byId({ view: from, node: a }, { view: to, node: b })
    if (verdict || strict) return verdict === 'same'
    // An object that was in the state already, such as a newly selected row, is no copy.
    return !(to.pathOf(mine) && (!this.forward || from.pathOf(other)))
  }

  private slotIn(holder: NodeId, slot: Slot): Slot | undefined {
    if (this.to.kindOf(holder) !== this.from.kindOf(slot.node)) return undefined
    if (slot.in !== 'item') return { ...slot, node: holder }
    const key = this.indexIn(holder, slot)
    return key === undefined ? undefined : { in: 'item', node: holder, key }
  }

  private indexIn(list: NodeId, slot: Slot & { in: 'item' }): number | undefined {
    const { forward } = this
    const [mine, there] = [this.from.read(slot), this.to.read({ ...slot, node: list })]
    if (isRef(mine) && isRef(there) && mine.ref === there.ref) return slot.key
    const paired = this.pair(forward ? [slot.node, list] : [list, slot.node])
    // In a list with holes, an index is a name.
    if (!paired) return there === undefined ? undefined : slot.key
    const { start, lengths, sources } = paired
    const [own, other] = forward ? lengths : [lengths[1], lengths[0]]
    const offset = slot.key - start
    if (offset < 0) return slot.key
    if (offset >= own) return slot.key + other - own
    const found = forward ? sources.indexOf(offset) : sources[offset]!
    return found < 0 ? undefined : start + found
  }

  private pair(lists: Sides<NodeId>): Pairing | undefined {
    const key = lists.join()
    if (!this.paired.has(key)) {
      const own =
        lists[0] === lists[1] ? this.patches.filter(({ node }) => node === lists[0]) : undefined
      const stretch = stretchOf(this.views, lists, own)
      const lengths = stretch?.items.map(({ length }) => length) as Sides<number>
      this.paired.set(
        key,
        stretch && { start: stretch.start, lengths, sources: pairItems(stretch) },
      )
      if (stretch && lengths[1] > LONG) longPairings.set(this.patches, this.paired)
    }
    return this.paired.get(key)
  }
}
