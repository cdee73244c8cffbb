/**
 * Stands for the `Tracked`s of a tape's objects until one of them is written. Till then each is made
 * only when asked for, and lasts only while someone holds one of them.
 */
import type { Fields } from '../../objects'
import type { Archived } from '../archive/records'
import { Tracked, type Siblings } from '../patch'
import type { Tape } from './tape'

export class Pack {
  /** How many places of the present state, outside the tape, hold its objects. */
  holders = 0
  /** The same for each object. Undefined while there are none. */
  counts: number[] | undefined = undefined
  archived: Archived | undefined = undefined
  /** The history names its objects by their places in it, and so holds its tape. */
  isPointedAt = false
  isOpen = false
  /** What the entry that brought it in was charged for it. */
  arrivalBytes = 0
  private views: WeakRef<Siblings> | undefined = undefined
  private last = 0

  constructor(
    private ownTape: Tape | undefined,
    /** Its objects' ids count on from this. */
    readonly id: number,
    private readonly onOpen: (pack: Pack, targets: Tracked[]) => void,
  ) {}

  /** Asking for it restores the pack. */
  get tape(): Tape {
    this.archived?.restorer.restore(this)
    return this.ownTape!
  }

  objectAt(index: number): Fields {
    return this.tape.raw(index)
  }

  archiveAs(archived: Archived): void {
    this.ownTape = undefined
    this.archived = archived
  }

  restoreWith(tape: Tape): void {
    this.ownTape = tape
    this.archived = undefined
  }

  indexOf(raw: object): number {
    return (this.last = this.tape.indexOf(raw, this.last))
  }

  /** Its objects, in the tape's order. */
  targets(): Tracked[] {
    const known = this.views?.deref()
    if (known) return known.targets
    const siblings: Siblings = { pack: this, targets: [] }
    this.views = new WeakRef(siblings)
    const { tape } = this
    return (siblings.targets = tape.contents().map((content, index) => {
      const target = new Tracked(this.id + index, tape.raw(index), tape.kindOf(index), content)
      target.siblings = siblings
      return target
    }))
  }

  /** Makes its objects `Tracked`s like any other, for good. */
  open(): Tracked[] {
    const targets = this.targets()
    this.isOpen = true
    targets.forEach((target, index) => {
      target.siblings = undefined
      if (this.holders) target.holders = this.counts![index]! + (this.tape.isRoot(index) ? 0 : 1)
    })
    this.onOpen(this, targets)
    return targets
  }
}
