/** Array work that costs what an array holds, not its length, which may be four billion. */
import { isIndex } from './values'

const MANY_HOLES = 1024
/** `splice` is hundreds of times faster than `copyWithin`, but takes its items on the stack. */
const MOST_ARGUMENTS = 10_000

export function isSparse(items: readonly unknown[], from: number): boolean {
  if (items.length - from <= MANY_HOLES) return false
  let holes = 0
  for (let index = from; index < items.length; index++) {
    if (!(index in items) && ++holes > MANY_HOLES) return true
  }
  return false
}

export function eachIndex(
  items: readonly unknown[],
  from: number,
  visit: (index: number) => void,
): void {
  if (isSparse(items, from)) {
    for (const key of Object.keys(items)) if (isIndex(key) && +key >= from) visit(+key)
  } else {
    for (let index = from; index < items.length; index++) if (index in items) visit(index)
  }
}

/** Like `splice`, for any number of items. Those that `isHole` accepts leave a hole. */
export function spliceItems<Item>(
  items: Item[],
  start: number,
  count: number,
  added: readonly Item[],
  isHole: (item: Item) => boolean,
): void {
  const end = start + count
  const shift = added.length - count
  if (shift !== 0 && end >= items.length) {
    if (start < items.length) items.length = start
  } else if (shift !== 0) {
    const length = items.length + shift
    const tail: [number, Item][] = []
    if (isSparse(items, end)) {
      eachIndex(items, end, (index) => tail.push([index, items[index]!]))
      items.length = start
      for (const [index, item] of tail) items[index + shift] = item
    } else if (added.length <= MOST_ARGUMENTS) items.splice(start, count, ...added)
    else {
      if (shift > 0) items.length = length
      items.copyWithin(end + shift, end, length - shift)
    }
    items.length = length
  }
  for (let offset = 0; offset < added.length; offset++) {
    const item = added[offset]!
    items[start + offset] = item
    if (isHole(item)) delete items[start + offset]
  }
}

export function toRuns<Item, Encoded>(
  items: readonly Item[],
  encode: (item: Item, index: number) => Encoded,
): [start: number, items: Encoded[]][] {
  const runs: [number, Encoded[]][] = []
  let next = -1
  eachIndex(items, 0, (index) => {
    if (index !== next) runs.push([index, []])
    runs[runs.length - 1]![1].push(encode(items[index]!, index))
    next = index + 1
  })
  return runs
}
