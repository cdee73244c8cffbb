/**
 * What a batch of patches keeps alive. The history alone holds what has left the state, so this counts
 * how many places of the state hold each object, and weighs the object when the last lets go.
 */
import { isObject } from '../objects'
import { rawOf } from '../vue/marks'
import { eachHeld, isAccessor } from './content'
import { ForeignSizes } from './foreign-size'
import { eachInPatch, type Patch, type Tracked } from './patch'
import { BYTES, containerBytes, keepPrimitive } from './sizes'

/** A `Tracked`, with its places in the weak tables of the graph, the tap and a reader. */
const TRACKED_BYTES = 260
const LIST_BYTES = 160

interface Objects {
  readonly holder: Tracked
  get(value: unknown): Tracked | undefined
  reach(roots: Iterable<Tracked>): Set<Tracked>
}

const isThing = (value: unknown): value is object => isObject(value) || typeof value === 'function'

export class Holdings {
  /** What others keep for an object for as long as it lives: Vue, and redaction. */
  readonly extras: ((raw: object) => number)[] = []
  /** The state has been rewritten without patches, so the counts must be made again. */
  stale = false
  /** Writes to a past state are taken back, and so are not counted. */
  isPresent = (): boolean => true
  private foreignHolders = new WeakMap<object, number>()
  private readonly foreign = new ForeignSizes(
    (raw) => !!this.graph.get(raw) || !!this.foreignHolders.get(raw),
  )
  private readonly pending: Tracked[] = []
  private bytes = 0
  /** The objects that the batch brought in. */
  private arrived: Tracked[] = []
  private mayCycle = false

  constructor(private readonly graph: Objects) {}

  recount(): void {
    const { holder } = this.graph
    if (holder.holders) for (const target of this.graph.reach([holder])) target.holders = 0
    this.foreignHolders = new WeakMap()
    this.stale = false
    holder.holders = 1
    this.pending.push(holder)
    this.drain(this.hold)
    this.arrived = []
  }

  /** `arriving` is the quick figure for what the patches brought in. */
  weigh(patches: readonly Patch[], arriving: number): number {
    const first = patches[0]!
    const isPlain = first.op === 'prop' && !isThing(first.before) && !isThing(first.after)
    if (isPlain && patches.length === 1)
      return BYTES.patch + Math.max(arriving, keepPrimitive(first.before)) + keyBytes(first)

    let own = patches.length > 1 ? LIST_BYTES : 0
    this.bytes = 0
    this.mayCycle = false
    // What an object held when it left has been let go already.
    const counted = patches.filter((patch) => patch.target.holders > 0)
    for (const patch of patches) {
      own += BYTES.patch + keyBytes(patch)
      if (patch.op === 'splice')
        own += 100 + 8 * ((patch.before as unknown[]).length + (patch.after as unknown[]).length)
      else if (patch.op === 'scalar')
        own += containerBytes({ props: undefined, body: patch.before })
      if (patch.op !== 'scalar') eachInPatch(patch, 'after', this.hold)
    }
    this.drain(this.hold)
    for (const patch of counted)
      if (patch.op !== 'scalar') eachInPatch(patch, 'before', this.release)
    this.drain(this.release)
    const leaving = this.bytes
    // Objects that hold each other are never let go by this count, so they pay in full as they come.
    this.bytes = 0
    if (this.mayCycle) for (const target of this.arrived) this.weighAhead(target)
    this.arrived = []
    return own + Math.max(leaving, arriving, this.bytes)
  }

  private drain(visit: (value: unknown) => void): void {
    for (let target; (target = this.pending.pop());) eachHeld(target, visit)
  }

  private readonly hold = (value: unknown): void => {
    if (!isThing(value)) return
    const target = this.graph.get(value)
    if (!target) return void this.countForeign(value, 1)
    if (target.holders++ === 0) {
      this.pending.push(target)
      this.arrived.push(target)
    } else if (target.id >= (this.arrived[0]?.id ?? Infinity)) this.mayCycle = true
  }

  private readonly release = (value: unknown): void => {
    if (!isThing(value)) return void (this.bytes += keepPrimitive(value))
    const target = this.graph.get(value)
    if (!target) {
      if (this.countForeign(value, -1) === 0) this.bytes += this.foreign.bytesOf(rawOf(value))
    } else if (target.holders > 0 && --target.holders === 0) {
      this.pending.push(target)
      this.bytes += this.bytesOf(target)
    }
  }

  private countForeign(thing: object, change: number): number {
    if (isAccessor(thing)) return 0
    const count = Math.max(0, (this.foreignHolders.get(rawOf(thing)) ?? 0) + change)
    this.foreignHolders.set(rawOf(thing), count)
    return count
  }

  private bytesOf(target: Tracked): number {
    let bytes = TRACKED_BYTES + containerBytes(target) * (target.base ? 3 : 2)
    for (const extra of this.extras) bytes += extra(target.raw)
    return bytes
  }

  /** It has not been rendered yet, and may be. */
  private weighAhead(target: Tracked): void {
    this.bytes += this.bytesOf(target) + TRACKED_BYTES
    eachHeld(target, (value) => (this.bytes += keepPrimitive(value)))
  }
}

/** A key that is deleted is held by the patch alone. */
const keyBytes = ({ op, key, rank }: Patch): number =>
  op === 'prop' && rank !== undefined ? keepPrimitive(key) : 0
