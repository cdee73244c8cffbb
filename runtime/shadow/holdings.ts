/**
 * What a batch of patches keeps alive. The history alone holds what has left the state, so this counts
 * how many places of the state hold each object, and weighs the object when the last lets go.
 */
import { isObject } from '../objects'
import { rawOf } from '../vue/marks'
import { isAccessor } from './content'
import { ForeignSizes } from './foreign-size'
import { Pack } from './packs/pack'
import type { Tape } from './packs/tape'
import { eachInPatch, type Patch, type Tracked } from './patch'
import { BYTES, containerBytes, keepPrimitive, spareBytes } from './sizes'
import { eachInUnit, type Unit } from './units'

const LIST_BYTES = 160

interface Objects {
  readonly holder: Tracked
  unitOf(value: unknown): Unit | undefined
  reachUnits(roots: Iterable<Tracked>): Set<Unit>
}

/** What a batch of patches has moved, and what that was charged. */
export interface Turnover {
  readonly left: Unit[]
  readonly arrived: Pack[]
  readonly bytes: number
  /** The most by which V8 may exceed the charge for `left`. */
  readonly spare: number
  /** The charge is the largest of three: these, with `left` added to the first. */
  readonly leaving: number
  readonly arriving: number
  readonly ahead: number
}

const sumOf = <Item>(items: Item[], weigh: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + weigh(item), 0)

const spareOf = (unit: Unit): number =>
  unit instanceof Pack ? unit.tape.weight.spare : spareBytes(unit)

const isThing = (value: unknown): value is object => isObject(value) || typeof value === 'function'

export class Holdings {
  /** What others keep for an object for as long as it lives: Vue, and redaction. */
  readonly extras: ((raw: object) => number)[] = []
  /** The state has been rewritten without patches, so the counts must be made again. */
  stale = false
  /** Writes to a past state are taken back, and so are not counted. */
  isPresent = (): boolean => true
  /** Told of each tape that leaves the state, and that this batch now pays for. */
  onTapeLeft: ((tape: Tape) => void) | undefined
  /** Of the last batch, unless that moved no object. */
  turnover: Turnover | undefined
  private foreignHolders = new WeakMap<object, number>()
  private readonly foreign = new ForeignSizes(
    (raw) => !!this.graph.unitOf(raw) || !!this.foreignHolders.get(raw),
  )
  private readonly pending: Unit[] = []
  private bytes = 0
  /** The objects that the batch brought in. */
  private arrived: Unit[] = []
  private left: Unit[] = []
  private movesObjects = false
  private mayCycle = false
  /** The packs of which the state may now hold only a part. */
  private readonly doubtful = new Set<Pack>()

  constructor(private readonly graph: Objects) {}

  recount(): void {
    const { holder } = this.graph
    for (const unit of holder.holders ? this.graph.reachUnits([holder]) : []) {
      unit.holders = 0
      if (unit instanceof Pack) unit.counts = undefined
    }
    this.foreignHolders = new WeakMap()
    this.stale = false
    holder.holders = 1
    this.pending.push(holder)
    this.drain(this.hold)
    this.openPartlyHeld()
    this.arrived = []
    this.left = []
  }

  /** What a pack costs more, once it is opened. */
  bytesOfOpening(targets: Tracked[]): number {
    return sumOf(targets, (target) => BYTES.tracked + containerBytes(target))
  }

  /** `arriving` is the quick figure for what the patches brought in. */
  weigh(patches: readonly Patch[], arriving: number): number {
    const first = patches[0]!
    const isPlain = first.op === 'prop' && !isThing(first.before) && !isThing(first.after)
    if (isPlain && patches.length === 1)
      return BYTES.patch + Math.max(arriving, keepPrimitive(first.before)) + keyBytes(first)

    let own = patches.length > 1 ? LIST_BYTES : 0
    this.bytes = 0
    this.movesObjects = false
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
    this.mayCycle = false
    this.drain(this.hold)
    for (const patch of counted)
      if (patch.op !== 'scalar') eachInPatch(patch, 'before', this.release)
    this.drain(this.release)
    if (!this.movesObjects) return own + Math.max(this.bytes, arriving)
    if (this.doubtful.size) this.openPartlyHeld()
    const leaving = this.bytes
    // This count never lets go of what is in a cycle, or joins an object that has left. So that pays in full as it comes.
    this.bytes = 0
    const staying = counted.length < patches.length ? this.arrived : this.inCycles()
    for (const unit of staying) this.weighAhead(unit)
    const { left, bytes: ahead } = this
    const arrived = this.arrived.filter((unit) => unit instanceof Pack)
    this.arrived = []
    this.left = []
    const bytes = Math.max(leaving + sumOf(left, this.bytesOf), arriving, ahead)
    const spare = sumOf(left, spareOf)
    this.turnover = { left, arrived, bytes, spare, leaving, arriving, ahead }
    return own + bytes
  }

  takeTurnover(): Turnover | undefined {
    const { turnover } = this
    this.turnover = undefined
    return turnover
  }

  /** What a batch weighs once all that can be archived is. Rows that have come and gone are paid for as they went. */
  weighAgain({ left, arrived, leaving, arriving, ahead }: Turnover): number {
    const gone = arrived.filter(({ holders, isOpen }) => !holders && !isOpen)
    return Math.max(
      leaving + this.mostBytesOf(left),
      arriving - sumOf(gone, (pack) => pack.arrivalBytes),
      ahead,
    )
  }

  mostBytesOf(units: Unit[]): number {
    return sumOf(units, (unit) => unit.archived?.bytes ?? this.bytesOf(unit) + spareOf(unit))
  }

  /** Of those that have arrived, the ones that are in a cycle or are held from one. */
  private inCycles(): Iterable<Unit> {
    if (!this.mayCycle) return []
    const holders = new Map(this.arrived.map((unit) => [unit, 0]))
    const countIn = (unit: Unit, change: number): void =>
      eachInUnit(unit, (value) => {
        const inner = this.graph.unitOf(value)!
        if (!holders.has(inner)) return
        holders.set(inner, holders.get(inner)! + change)
        if (!holders.get(inner)) free.push(inner)
      })
    for (const unit of this.arrived) countIn(unit, 1)
    const free = this.arrived.filter((unit) => !holders.get(unit))
    for (const unit of free) {
      holders.delete(unit)
      countIn(unit, -1)
    }
    return holders.keys()
  }

  private drain(visit: (value: unknown) => void): void {
    for (let unit; (unit = this.pending.pop());) eachInUnit(unit, visit)
  }

  /** Or one row that stays would keep its whole tape alive, and nobody would pay for the rest. */
  private openPartlyHeld(): void {
    for (const pack of this.doubtful) {
      this.doubtful.delete(pack)
      if (!pack.counts?.some((count, index) => !count && pack.tape.isRoot(index))) continue
      for (const target of pack.open()) if (!target.holders) this.leave(target)
      this.drain(this.release)
    }
  }

  private readonly hold = (value: unknown): void => {
    if (!isThing(value)) return
    const unit = this.graph.unitOf(value)
    if (!unit) return void this.countForeign(value, 1)
    this.movesObjects = true
    let isHeld = unit.holders > 0
    if (unit instanceof Pack) {
      const index = unit.indexOf(rawOf(value))
      unit.counts ??= new Array<number>(unit.tape.count).fill(0)
      isHeld = unit.counts[index]!++ > 0 || !unit.tape.isRoot(index)
      if (!unit.holders) this.doubtful.add(unit)
    }
    if (unit.holders++ === 0) {
      this.pending.push(unit)
      this.arrived.push(unit)
    } else if (isHeld && unit.id >= (this.arrived[0]?.id ?? Infinity)) this.mayCycle = true
  }

  private readonly release = (value: unknown): void => {
    if (!isThing(value)) return void (this.bytes += keepPrimitive(value))
    const unit = this.graph.unitOf(value)
    if (!unit) {
      if (this.countForeign(value, -1) === 0) this.bytes += this.foreign.bytesOf(rawOf(value))
      return
    }
    this.movesObjects = true
    if (!unit.holders) return
    if (unit instanceof Pack) {
      const index = unit.indexOf(rawOf(value))
      if (!unit.counts![index]) return
      unit.counts![index]--
      this.doubtful.add(unit)
    }
    if (--unit.holders === 0) this.leave(unit)
  }

  private leave(unit: Unit): void {
    this.pending.push(unit)
    this.left.push(unit)
    if (!(unit instanceof Pack)) return
    unit.counts = undefined
    this.onTapeLeft?.(unit.tape)
  }

  private countForeign(thing: object, change: number): number {
    if (isAccessor(thing)) return 0
    const count = Math.max(0, (this.foreignHolders.get(rawOf(thing)) ?? 0) + change)
    this.foreignHolders.set(rawOf(thing), count)
    return count
  }

  private readonly bytesOf = (unit: Unit): number => {
    if (!(unit instanceof Pack))
      return (
        BYTES.tracked + containerBytes(unit) * (unit.storedBase ? 3 : 2) + this.extraOf(unit.raw)
      )
    let { bytes } = unit.tape.weight
    for (let index = 0; index < unit.tape.count; index++)
      bytes += this.extraOf(unit.tape.raw(index))
    return bytes
  }

  private extraOf(raw: object): number {
    let bytes = 0
    for (const extra of this.extras) bytes += extra(raw)
    return bytes
  }

  /** It has not been rendered yet, and may be. */
  private weighAhead(unit: Unit): void {
    this.bytes +=
      this.mostBytesOf([unit]) + BYTES.tracked * (unit instanceof Pack ? unit.tape.count : 1)
    eachInUnit(unit, (value) => (this.bytes += keepPrimitive(value)))
  }
}

/** A key that is deleted is held by the patch alone. */
const keyBytes = ({ op, key, rank }: Patch): number =>
  op === 'prop' && rank !== undefined ? keepPrimitive(key) : 0
