export type RowKey = string | number

/** One visible line of a `VirtualTree`. A flat list is a tree whose rows are all at level 1. */
export interface TreeRow {
  key: RowKey
  /** Counts from 1. */
  level: number
  /** Absent on a leaf. */
  expanded?: boolean
}

/** An array will do; a long list can make its rows on demand. */
export interface Rows<Row> {
  readonly length: number
  at(index: number): Row | undefined
}

export const lazily = <Item, Row>(
  items: readonly Item[],
  make: (item: Item, index: number) => Row,
): Rows<Row> => ({
  length: items.length,
  at: (index) => (index in items ? make(items[index]!, index) : undefined),
})

export const ROW_HEIGHT = 22

export type TreeMove = { to: number } | { expand: boolean }

/** What a key does on the row at `index` (-1 for none), as in the ARIA tree pattern. */
export function moveFor(
  key: string,
  rows: Rows<TreeRow>,
  index: number,
  pageSize: number,
): TreeMove | undefined {
  const within = (to: number): TreeMove => ({ to: Math.max(0, Math.min(rows.length - 1, to)) })
  const row = index < 0 ? undefined : rows.at(index)
  switch (key) {
    case 'ArrowDown':
      return within(index + 1)
    case 'ArrowUp':
      return within(index - 1)
    case 'PageDown':
      return within(index + pageSize)
    case 'PageUp':
      return within(index - pageSize)
    case 'Home':
      return within(0)
    case 'End':
      return within(rows.length)
    case 'ArrowRight':
      if (row?.expanded === false) return { expand: true }
      return within(row?.expanded ? index + 1 : index)
    case 'ArrowLeft':
      return row?.expanded ? { expand: false } : within(parentOf(rows, index))
  }
}

function parentOf(rows: Rows<TreeRow>, index: number): number {
  const level = rows.at(index)?.level ?? 1
  for (let above = index - 1; level > 1 && above >= 0; above--) {
    if (rows.at(above)!.level < level) return above
  }
  return index
}

export function findRow(rows: Rows<TreeRow>, key: RowKey): number {
  for (let index = 0; index < rows.length; index++) {
    if (rows.at(index)?.key === key) return index
  }
  return -1
}
