/**
 * Lets go of plain objects that have left the state. No code can see what V8 spends on an app's
 * object, so the history keeps only its own copy, and the object weakly. Whoever then asks for the
 * object gets it if it is alive, and else one that is made from the copy.
 */
import { isObject, type Fields } from '../../objects'
import { isMarkedRaw, rawOf } from '../../vue/marks'
import { keysIn, mapContent, type Content } from '../content'
import { Pack } from '../packs/pack'
import type { Tape } from '../packs/tape'
import { mapSides, type Patch, type Tracked } from '../patch'
import { eachInUnit, type Unit } from '../units'
import { ALL_ROWS, contentWithObjects, isPointer, Pointer } from './pointer'
import {
  ArchivedContainer,
  ArchivedPack,
  PROTOTYPES,
  type Archived,
  type Restorer,
} from './records'

interface Objects {
  unitOf(value: unknown): Unit | undefined
  follow(unit: Unit): void
  readonly packs: { keepWithObjects(tape: Tape): void }
}

export interface ArchiveListener {
  /** Whether something is known of this object that a copy of it would lose. */
  readonly isMarked: (raw: object) => boolean
  /** Each is to be archived again. */
  restored(unit: Unit, payer: number): void
  baseRestored(target: Tracked): void
}

/** Whether an object that is made from the copy would be just like it. */
function isLikeCopy({ raw, kind, props, body }: Tracked): boolean {
  const keys = keysIn({ props, body }, 'prop').length + (Array.isArray(body) ? body.length + 1 : 0)
  return (
    Object.getPrototypeOf(raw) === PROTOTYPES[kind] &&
    (Object.isExtensible(raw) || Object.isFrozen(raw)) &&
    Reflect.ownKeys(raw).length === keys
  )
}

/** For an object that was plain when it was packed. */
const hasChangedKind = (raw: Fields): boolean =>
  Object.getPrototypeOf(raw) !== (Array.isArray(raw) ? Array.prototype : Object.prototype) ||
  !Object.isExtensible(raw) ||
  isMarkedRaw(raw)

export class Archive implements Restorer {
  listener: ArchiveListener | undefined
  /** Units whose objects the history holds in some other way. Letting go of them would free nothing. */
  private readonly kept = new WeakSet<Unit>()

  constructor(
    private readonly graph: Objects,
    readonly reactive: (raw: Fields) => Fields,
  ) {}

  /** Sees that an object of the state is never archived, nor what it holds once it has left. */
  readonly keep = (value: unknown): void => {
    const unit = this.graph.unitOf(value)
    if (unit && !this.kept.has(unit)) this.keepUnit(unit)
  }

  keepUnit(top: Unit): void {
    const found = new Set([top])
    for (const unit of found) {
      this.kept.add(unit)
      if (unit.holders) continue
      eachInUnit(unit, (value) => {
        const inner = this.graph.unitOf(value)
        if (inner && !this.kept.has(inner)) found.add(inner)
      })
    }
  }

  /** A pointer for an object of the state. Any other value is given back. */
  readonly pointerTo = (value: unknown): unknown => {
    const unit = this.graph.unitOf(value)
    if (!unit || this.kept.has(unit)) return value
    const raw = rawOf(value as Fields)
    // A shallow or a read-only proxy could not be had again.
    if (raw !== value && this.reactive(raw) !== value) return (this.keepUnit(unit), value)
    const reactive = raw === value ? undefined : this.reactive
    if (!(unit instanceof Pack)) return new Pointer(unit, 0, reactive)
    unit.isPointedAt = true
    return new Pointer(unit, unit.indexOf(raw), reactive)
  }

  /** For content that is never patched. `convert` is given each value that is not among a pack's rows. */
  withPointers({ props, body }: Content, convert = this.pointerTo): Content {
    const content = { props, body }
    this.keepKeys(content)
    const isDense = Array.isArray(body) && body.length < 1e7 && !body.includes(undefined)
    if (isDense) content.body = this.withRowsJoined(body)
    return mapContent(content, convert)
  }

  /** Puts pointers in a patch, and in the base that it will be folded into. */
  point(patch: Patch): void {
    const { op, key, target } = patch
    if (op === 'scalar' || op === 'length') return
    this.keep(key)
    Object.assign(patch, mapSides(patch, this.pointerTo))
    this.pointBase(target)
  }

  pointBase(target: Tracked): void {
    const { storedBase } = target
    if (!storedBase || target.restoreBase) return
    this.keepKeys(storedBase)
    target.base = mapContent(storedBase, this.pointerTo)
    target.restoreBase = () => {
      target.base = contentWithObjects(target.storedBase!)
      this.listener?.baseRestored(target)
    }
  }

  /** Archives those of some units that have left the state and can be made again. */
  add(units: Iterable<Unit>, payerOf: (unit: Unit) => number): void {
    const records = new Map<Unit, Archived>()
    for (const unit of units) {
      if (unit.holders || unit.archived) continue
      const record = !this.kept.has(unit) && this.recordOf(unit, payerOf(unit))
      if (record) records.set(unit, record)
      else this.keepUnit(unit)
    }
    records.forEach((record, unit) => {
      if (this.kept.has(unit)) return
      if (unit instanceof Pack) this.graph.packs.keepWithObjects(unit.tape)
      else this.pointBase(unit)
      unit.archiveAs(record)
    })
  }

  restore(top: Unit): void {
    const units = new Set([top])
    for (const { archived } of units)
      archived!.eachValue(
        (value) => isPointer(value) && value.unit.archived && units.add(value.unit),
      )
    const fills = Array.from(units, (unit) => {
      this.listener?.restored(unit, unit.archived!.payer)
      return unit.archived!.putBack()
    })
    for (const fill of fills) fill()
  }

  follow(unit: Unit): void {
    this.graph.follow(unit)
  }

  /** A pointer is not equal to another to the same object, so it cannot be a key. */
  private keepKeys({ body }: Content): void {
    if (body instanceof Map || body instanceof Set) for (const key of body.keys()) this.keep(key)
  }

  private withRowsJoined(items: unknown[]): unknown[] {
    const joined: unknown[] = []
    for (let at = 0; at < items.length;) {
      const unit = this.graph.unitOf(items[at])
      const count = unit instanceof Pack ? unit.tape.rowsAt(items, at) : 0
      if (count) (unit as Pack).isPointedAt = true
      joined.push(count ? new Pointer(unit!, ALL_ROWS, undefined) : items[at])
      at += count || 1
    }
    return joined
  }

  private recordOf(unit: Unit, payer: number): Archived | undefined {
    // A function or a foreign object may hold the unit's objects.
    let isClosed = true
    const pointerTo = (value: unknown): unknown => {
      const pointer = this.pointerTo(value)
      const isThing = isObject(pointer) || typeof pointer === 'function'
      if (isThing && !isPointer(pointer) && !this.graph.unitOf(pointer)) isClosed = false
      return pointer
    }
    const { isMarked } = this.listener!
    try {
      if (unit instanceof Pack) {
        const { tape } = unit
        if (unit.isOpen || tape.some(isMarked) || tape.some(hasChangedKind)) return undefined
        const bare = tape.swapped(() => null, pointerTo)
        return isClosed ? new ArchivedPack(this, payer, unit, bare) : undefined
      }
      if (unit.isMuted || !isLikeCopy(unit) || isMarked(unit.raw)) return undefined
      const content = this.withPointers(unit, pointerTo)
      return isClosed ? new ArchivedContainer(this, payer, unit, content) : undefined
    } catch {
      // A proxy of the app's own.
      return undefined
    }
  }
}
