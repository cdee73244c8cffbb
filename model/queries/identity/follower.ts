/** Follows a value through time: through moves, filtered lists and copies of its record. */
import {
  eachPatchValue,
  HOLDER,
  isRef,
  ROOT_KEY,
  sameValue,
  type NodeId,
  type Patch,
  type Slot,
  type Value,
} from '../../format/values'
import { locate, unwrap } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { idOf, Step } from './step'

/** The same keys through the objects of a view. The last key need not be there. */
export function resolvePath(view: View, path: StatePath): StatePath | undefined {
  const last = path.at(-1)
  if (!last) return path
  const above = locate(view, path.slice(0, -1))
  const node = above && idOf(view, above.value)
  return node === undefined ? undefined : [...above!.path, { ...last, node }]
}

export function valueAt(view: View, path: StatePath): Value | undefined {
  return unwrap(view, path.length ? view.read(path.at(-1)!) : view.root)
}

/** Each slot that is read on the way to a value, those of the root and of refs too. */
export function slotsOnTheWay(view: View, path: StatePath): Slot[] {
  return [{ in: 'prop', node: HOLDER, key: ROOT_KEY } as Slot, ...path].flatMap((slot) => {
    const held = view.read(slot)
    const isWrapped = isRef(held) && view.kindOf(held.ref) === 'ref'
    return isWrapped ? [slot, { in: 'prop', node: held.ref, key: 'value' } as Slot] : [slot]
  })
}

export function affects(patch: Patch, slot: Slot): boolean {
  if (patch.node !== slot.node) return false
  if (slot.in !== 'item') return 'key' in patch && sameValue(patch.key, slot.key)
  if (patch.op !== 'splice') return patch.op === 'length'
  const { start, removed, added } = patch
  return start <= slot.key && (removed.length !== added.length || slot.key < start + added.length)
}

/** An object that is out of the state, and the step from it to the value, if it is not the value. */
interface Away {
  node: NodeId
  slot: Slot | undefined
  above?: Set<NodeId>
}

/**
 * What an entry did to the way to a value. `shifted`: its index changed, or something on the way
 * was copied or written. `relocated`: its object was found in another part of the state.
 */
export type Crossing = 'shifted' | 'relocated' | 'left' | 'returned'

export class Follower {
  /** Where the value lies, or where it last lay. */
  path: StatePath
  /** The entry across which it left the state, while it is out of it. */
  leftAt: number | undefined
  private slots: Slot[] = []
  private away: Away | undefined
  /** See `Step.cross`. */
  private readonly objects = new Set<number>()

  constructor(
    private readonly recording: Recording,
    path: StatePath,
    public seq: number,
  ) {
    const view = recording.at(seq)
    const resolved = resolvePath(view, path)
    this.path = resolved ?? path
    if (resolved) this.arrive(view, resolved)
    else this.leftAt = seq
  }

  /** No further step can find it. */
  get lost(): boolean {
    return this.leftAt !== undefined && !this.away
  }

  /** Its value, in the state or out of it. */
  read(view: View): Value | undefined {
    const { away } = this
    if (away) return away.slot ? valueAt(view, [away.slot]) : { ref: away.node }
    return this.lost ? undefined : valueAt(view, this.path)
  }

  copy(): Follower {
    const copy = new Follower(this.recording, [], this.seq)
    return Object.assign(copy, this, { objects: new Set(this.objects) })
  }

  moveTo(seq: number): this {
    if (this.away) this.away.above = undefined
    while (this.seq !== seq && !this.lost) this.step(seq > this.seq)
    this.seq = seq
    return this
  }

  /** Crosses one entry. Most have nothing to do with the value, and give undefined at once. */
  step(forward: boolean): Crossing | undefined {
    const seq = forward ? ++this.seq : this.seq--
    const patches = this.recording.entry(seq)?.patches
    if (!patches) return undefined
    if (this.away && this.comesBack(this.away, patches, forward)) return 'returned'
    if (!patches.some((patch) => this.slots.some((slot) => affects(patch, slot)))) return undefined
    if (this.leftAt !== undefined) {
      // Out of the state there is no list to compare, so an index that was written is given up.
      if (this.away?.slot?.in === 'item') this.away = undefined
      return 'shifted'
    }
    const step = new Step(this.recording, seq, forward)
    const arrival = step.cross(this.path, this.objects)
    if (!arrival) return this.leave(step, seq)
    const { path, foundAt } = arrival
    if (foundAt !== undefined) this.noteObject(foundAt)
    this.arrive(step.to, path)
    return foundAt === undefined ? 'shifted' : 'relocated'
  }

  /** An item that lives on under a name, such as `selected`, must not turn into that name. */
  private noteObject(left: number): void {
    if (this.path.at(-1 - left)?.in === 'item') this.objects.add(left)
  }

  private arrive(view: View, path: StatePath): void {
    this.path = path
    this.slots = slotsOnTheWay(view, path)
    this.away = this.leftAt = undefined
  }

  private leave({ from, to }: Step, seq: number): Crossing {
    const slot = this.path.at(-1)!
    const isObject = slot.in === 'item' || this.objects.has(0)
    const own = isObject ? idOf(from, from.read(slot)) : undefined
    if (own !== undefined) this.away = { node: own, slot: undefined }
    else if (!to.pathOf(slot.node)) this.away = { node: slot.node, slot }
    this.slots = this.away?.slot ? slotsOnTheWay(to, [slot]) : []
    this.leftAt = seq
    return 'left'
  }

  private comesBack(away: Away, patches: Patch[], forward: boolean): boolean {
    const above = (away.above ??= this.recording.nodes.everAbove(away.node))
    let mayBeBack = false
    for (const patch of patches) {
      if (!above.has(patch.node)) continue
      eachPatchValue(patch, forward ? 'after' : 'before', (value) => {
        mayBeBack ||= isRef(value) && above.has(value.ref)
      })
    }
    const view = mayBeBack ? this.recording.at(this.seq) : undefined
    const path = view?.pathOf(away.node)
    if (!path) return false
    this.noteObject(away.slot ? 1 : 0)
    this.arrive(view!, away.slot ? [...path, away.slot] : path)
    return true
  }
}
