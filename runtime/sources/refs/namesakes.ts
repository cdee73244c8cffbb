/** The living owners of one name, such as the rows of a list. */
import type { Owner } from './owner'

/** Of the calls that no scope will end, only so many are held. */
const MOST_WITHOUT_SCOPE = 20

export class Namesakes {
  /** In a second. One write to each row of a long list would otherwise make a module of each. */
  static readonly MOST_AT_ONCE = 100

  /** By their numbers. */
  readonly living: (Owner | undefined)[] = []
  hasWarned = false
  private firstFree = 0
  private since = -Infinity
  private joined = 0

  /** Gives it the lowest number that is free. */
  add(owner: Owner): void {
    while (this.living[this.firstFree]) this.firstFree++
    owner.number = this.firstFree + 1
    if (owner.scope || this.firstFree < MOST_WITHOUT_SCOPE) this.living[this.firstFree] = owner
  }

  delete({ number }: Owner): void {
    this.living[number - 1] = undefined
    this.firstFree = Math.min(this.firstFree, number - 1)
  }

  /** Whether one more may join the tree now. */
  mayJoin(): boolean {
    const now = performance.now()
    if (now - this.since > 1000) [this.since, this.joined] = [now, 0]
    return ++this.joined <= Namesakes.MOST_AT_ONCE
  }
}
