/** What stays of an archived container or pack, and how its objects are made again. */
import type { Fields } from '../../objects'
import { eachHeld, type Content } from '../content'
import { fillObject } from '../fill-object'
import type { Pack } from '../packs/pack'
import type { Tape } from '../packs/tape'
import type { Tracked } from '../patch'
import { BYTES, containerBytes } from '../sizes'
import type { Unit } from '../units'
import { contentWithObjects, isPointer, pointedAt } from './pointer'

export interface Restorer {
  restore(unit: Unit): void
  /** Has the graph follow objects that were made again. */
  follow(unit: Unit): void
}

/** Restoring has two steps, as units may hold one another. */
export interface Archived {
  readonly restorer: Restorer
  /** The seq of the entry that pays for it. */
  readonly payer: number
  /** What it and its unit weigh. A container's primitives are counted apart, as they leave. */
  readonly bytes: number
  /** Whether its objects have been collected. */
  readonly isGone: boolean
  eachValue(visit: (value: unknown) => void): void
  /** Gives the unit its objects again, or empty ones like them. The function returned fills those. */
  putBack(): () => void
}

export const PROTOTYPES: Partial<Record<string, object>> = {
  object: Object.prototype,
  array: Array.prototype,
  map: Map.prototype,
}

export const emptyOf = (kind: string): Fields =>
  (kind === 'array' ? [] : kind === 'map' ? new Map() : {}) as Fields

function bytesOf(content: Content): number {
  let bytes = containerBytes(content)
  eachHeld(content, (value) => isPointer(value) && (bytes += BYTES.pointer))
  return bytes
}

export class ArchivedContainer implements Archived {
  private readonly raw: WeakRef<Fields>
  private readonly isFrozen: boolean

  constructor(
    readonly restorer: Restorer,
    readonly payer: number,
    private readonly target: Tracked,
    /** With pointers for objects. */
    private readonly content: Content,
  ) {
    this.raw = new WeakRef(target.raw)
    this.isFrozen = Object.isFrozen(target.raw)
  }

  get bytes(): number {
    const { storedBase } = this.target
    return (
      BYTES.tracked + BYTES.record + bytesOf(this.content) + (storedBase ? bytesOf(storedBase) : 0)
    )
  }

  get isGone(): boolean {
    return !this.raw.deref()
  }

  eachValue(visit: (value: unknown) => void): void {
    eachHeld(this.content, visit)
  }

  putBack(): () => void {
    const { target } = this
    const alive = this.raw.deref()
    target.restoreWith(alive ?? emptyOf(target.kind))
    return () => {
      Object.assign(target, contentWithObjects(this.content))
      if (alive) return
      fillObject(target.raw, target.kind, target)
      if (this.isFrozen) Object.freeze(target.raw)
      this.restorer.follow(target)
    }
  }
}

export class ArchivedPack implements Archived {
  /** It lives for as long as any of its objects does. */
  private readonly tape: WeakRef<Tape>
  readonly bytes: number

  constructor(
    readonly restorer: Restorer,
    readonly payer: number,
    private readonly pack: Pack,
    /** With nothing for its own objects, and pointers for others. */
    private readonly bare: Tape,
  ) {
    this.tape = new WeakRef(pack.tape)
    this.bytes = pack.tape.weight.bare + BYTES.record + (bare.others?.length ?? 0) * BYTES.pointer
  }

  get isGone(): boolean {
    return !this.tape.deref()
  }

  eachValue(visit: (value: unknown) => void): void {
    this.bare.others?.forEach((value) => visit(value))
  }

  putBack(): () => void {
    const { pack, bare } = this
    const alive = this.tape.deref()
    const withEmpty = (index: number): Fields => emptyOf(bare.kindOf(index))
    pack.restoreWith(alive ?? bare.swapped(withEmpty, (other) => other))
    return () => {
      if (alive) return
      const empty = pack.tape
      const tape = empty.swapped((index) => empty.raw(index), pointedAt)
      tape
        .contents()
        .forEach((content, index) => fillObject(tape.raw(index), tape.kindOf(index), content))
      pack.restoreWith(tape)
      this.restorer.follow(pack)
    }
  }
}
