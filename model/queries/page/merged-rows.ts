/** The rows of several stores as one list. Nothing is copied: a row's place is found by binary search. */
import { countWhile } from '../../lists'
import type { Row, RowList } from '../timeline/rows'

export class MergedRows {
  constructor(readonly lists: readonly RowList[]) {}

  get length(): number {
    return this.lists.reduce((sum, { rows }) => sum + rows.length, 0)
  }

  at(index: number): { list: RowList; row: Row } | undefined {
    const [only, other] = this.lists
    if (only && !other) return only.rows[index] && { list: only, row: only.rows[index] }
    for (const list of this.lists) {
      const { rows } = list
      let low = 0
      for (let high = rows.length; low < high;) {
        const middle = (low + high) >>> 1
        if (this.merged(list, middle) < index) low = middle + 1
        else high = middle
      }
      if (low < rows.length && this.merged(list, low) === index) return { list, row: rows[low]! }
    }
  }

  /** -1 for a row that is not visible. */
  indexOf(list: RowList, row: Row | undefined): number {
    const own = list.indexOf(row)
    return own < 0 ? own : this.merged(list, own)
  }

  /** A row stays with all that stands under it, so what counts is the order of the topmost. */
  private merged(list: RowList, own: number): number {
    const { topOrder } = list.rows[own]!
    return this.lists.reduce(
      (sum, other) =>
        other === list ? sum : sum + countWhile(other.rows, (row) => row.topOrder < topOrder),
      own,
    )
  }
}
