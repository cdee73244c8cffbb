/**
 * Stands for the `Tracked`s of a tape's objects until one of them is written. Till then each is made
 * only when asked for, and lasts only while someone holds one of them.
 */
import { Tracked, type Siblings } from '../patch'
import type { Tape } from './tape'

export class Pack {
  /** How many places of the present state, outside the tape, hold its objects. */
  holders = 0
  /** The same for each object. Undefined while there are none. */
  counts: number[] | undefined = undefined
  private views: WeakRef<Siblings> | undefined = undefined
  private last = 0

  constructor(
    readonly tape: Tape,
    /** Its objects' ids count on from this. */
    readonly id: number,
    private readonly onOpen: (pack: Pack, targets: Tracked[]) => void,
  ) {}

  indexOf(raw: object): number {
    return (this.last = this.tape.indexOf(raw, this.last))
  }

  /** Its objects, in the tape's order. */
  targets(): Tracked[] {
    const known = this.views?.deref()
    if (known) return known.targets
    const siblings: Siblings = { pack: this, targets: [] }
    this.views = new WeakRef(siblings)
    return (siblings.targets = this.tape.contents().map(({ props, body }, index) => {
      const target = new Tracked(this.id + index, this.tape.raw(index), body ? 'array' : 'object')
      target.props = props
      target.body = body
      target.siblings = siblings
      return target
    }))
  }

  /** Makes its objects `Tracked`s like any other, for good. */
  open(): Tracked[] {
    const targets = this.targets()
    targets.forEach((target, index) => {
      target.siblings = undefined
      if (this.holders) target.holders = this.counts![index]! + (this.tape.isRoot(index) ? 0 : 1)
    })
    this.onOpen(this, targets)
    return targets
  }
}
