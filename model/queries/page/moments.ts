/** Places in time across the stores of one page, whose entries share one `order`. */
import { countWhile } from '../../lists'
import type { Recording } from '../../replica/recording'

/** For each recording, the seq whose state shows. */
export type Moment = number[]

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0)

function changedState(recording: Recording, seq: number): boolean {
  const entry = recording.entry(seq)
  return Boolean(entry?.patches?.length || entry?.tooLarge)
}

/** The entry that produced the state at `seq`, or the baseline. */
function lastChange(recording: Recording, seq: number): number {
  while (seq > recording.oldest && !changedState(recording, seq)) seq--
  return Math.max(seq, recording.oldest)
}

function nextChange(recording: Recording, seq: number): number | undefined {
  for (let next = Math.max(seq, recording.oldest) + 1; next <= recording.newest; next++) {
    if (changedState(recording, next)) return next
  }
  return undefined
}

/** Whether two recordings can stand in one timeline. Entries that were loaded from a file have no order. */
export const sharePage = (a: Recording, b: Recording): boolean =>
  a.info.page !== undefined &&
  a.info.page === b.info.page &&
  [a, b].every(({ entries: [first] }) => !first || first.order !== undefined)

/** With one recording, a position is a seq. With more, it counts the entries of all up to a moment. */
export class Moments {
  constructor(private readonly recordings: readonly Recording[]) {}

  get oldest(): number {
    return this.positionOf(this.at(this.firstOrder()))
  }

  get newest(): number {
    return sum(this.recordings.map(({ newest }) => newest))
  }

  positionOf(moment: Moment): number {
    return sum(moment)
  }

  /** Just after an entry of one of the recordings. */
  after(recording: Recording, seq: number): Moment {
    const order =
      seq > recording.oldest ? this.orderOf(recording, seq) : this.orderBefore(recording, seq + 1)
    const moment = this.at(seq ? order : 0)
    return moment.map((each, index) => (this.recordings[index] === recording ? seq : each))
  }

  /** Whether every store still holds its state of that time. */
  isHeld(recording: Recording, seq: number): boolean {
    return seq <= recording.oldest || this.orderOf(recording, seq) >= this.firstOrder()
  }

  atPosition(position: number): Moment {
    if (this.recordings.length === 1) return [position]
    let low = this.firstOrder()
    let high = Math.max(...this.recordings.map((each) => this.orderOf(each, each.newest)))
    while (low < high) {
      const middle = Math.floor((low + high) / 2)
      if (this.positionOf(this.at(middle)) < position) low = middle + 1
      else high = middle
    }
    return this.at(low)
  }

  /** Undoes one change of state. Undefined when none is left to undo. */
  stepBack(from: Moment | null): Moment | undefined {
    const undone = this.lastChange(from ?? this.recordings.map(({ newest }) => newest))
    const first = this.firstOrder()
    if (undone === undefined || undone <= first) return undefined
    return this.at(Math.max(first, this.lastChange(this.at(undone - 1)) ?? 0))
  }

  /** Redoes one change of state. Redoing the last one is a return to the present, which is null. */
  stepForward(from: Moment | null): Moment | null {
    const next = from ? this.nextChange(from) : undefined
    return next !== undefined && this.nextChange(this.at(next)) !== undefined ? this.at(next) : null
  }

  /** One recording alone need not have an `order`. */
  private orderOf(recording: Recording, seq: number): number {
    return this.recordings.length === 1 ? seq : (recording.entry(seq)?.order ?? 0)
  }

  private orderBefore(recording: Recording, seq: number): number {
    return Math.max(0, this.orderOf(recording, seq) - 1)
  }

  /** Before this, one of the stores no longer holds its state. */
  private firstOrder(): number {
    const firsts = this.recordings.map((each) =>
      each.oldest ? this.orderOf(each, each.oldest) || this.orderBefore(each, each.oldest + 1) : 0,
    )
    return Math.max(...firsts)
  }

  private at(order: number): Moment {
    return this.recordings.map((recording) => {
      const { entries, oldest } = recording
      const count = countWhile(entries, ({ seq }) => this.orderOf(recording, seq) <= order)
      return Math.max(oldest, entries[count - 1]?.seq ?? 0)
    })
  }

  private lastChange(moment: Moment): number | undefined {
    const orders = this.recordings.flatMap((recording, index) => {
      const seq = lastChange(recording, moment[index]!)
      return seq > recording.oldest ? this.orderOf(recording, seq) : []
    })
    return orders.length ? Math.max(...orders) : undefined
  }

  private nextChange(moment: Moment): number | undefined {
    const orders = this.recordings.flatMap((recording, index) => {
      const seq = nextChange(recording, moment[index]!)
      return seq === undefined ? [] : this.orderOf(recording, seq)
    })
    return orders.length ? Math.min(...orders) : undefined
  }
}
