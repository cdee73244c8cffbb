/** Which item of a list is which, from one moment to another. */
import {
  denseItems,
  identityOf,
  isHole,
  isRef,
  sameValue,
  type NodeId,
  type Patch,
  type Value,
} from '../../format/values'
import { noSources, pairEqual, unpaired, type Sides, type Sources } from '../../pairs'
import { nodeOf } from '../../replica/reading'
import type { View } from '../../replica/view'
import { keptInOrder } from './in-order'
import { byKey, pairByKey, type ListRecord } from './keys'

/** The part in which two lists differ. All before and after it is the same in both. */
export interface Stretch {
  views: Sides<View>
  lists: Sides<NodeId>
  start: number
  items: Sides<Value[]>
}

/** Past so many items, the whole list is cheaper to get than each item. */
const MOST_READS = 512
/** A list of numbers that drops its oldest, as a chart's does, is known up to this step. */
const MOST_SHIFT = 32

type Part = Pick<Stretch, 'start' | 'items'>

/** What some patches cover, at a cost that does not grow with the list. */
function patchedPart(views: Sides<View>, node: NodeId, patches: Patch[]): Part | undefined {
  if (patches.some(({ op }) => op === 'length')) return undefined
  const splices = patches.filter((patch) => patch.op === 'splice')
  if (splices.length <= 1) {
    const { start = 0, removed = [], added = [] } = splices[0] ?? {}
    return { start, items: [removed, added] }
  }
  let [start, end, growth] = [Infinity, 0, 0]
  for (const { start: at, removed, added } of splices) {
    start = Math.min(start, at)
    end = Math.max(end, at + removed.length) + added.length - removed.length
    growth += added.length - removed.length
  }
  if (Math.max(end, end - growth) - start > MOST_READS) return undefined
  const read = (view: View, until: number): Value[] =>
    Array.from({ length: until - start }, (_, offset) => {
      const item = view.read({ in: 'item', node, key: start + offset })
      return item === undefined ? { is: 'hole' } : item
    })
  return { start, items: [read(views[0], end - growth), read(views[1], end)] }
}

/** Give `patches` for one list at two moments. Undefined if a list has holes. */
export function stretchOf(
  views: Sides<View>,
  lists: Sides<NodeId>,
  patches?: Patch[],
): Stretch | undefined {
  const part = patches && patchedPart(views, lists[0], patches)
  const isUsable = part && !part.items.some((side) => side.some(isHole))
  const [before, after] = isUsable
    ? part.items
    : [denseItems(views[0].node(lists[0])), denseItems(views[1].node(lists[1]))]
  if (!before || !after) return undefined
  const shared = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shared && sameValue(before[head]!, after[head]!)) head++
  while (head + tail < shared && sameValue(before.at(-1 - tail)!, after.at(-1 - tail)!)) tail++
  return {
    views,
    lists,
    start: (isUsable ? part.start : 0) + head,
    items: [before.slice(head, before.length - tail), after.slice(head, after.length - tail)],
  }
}

/** A flag, or a value that its list has several times, says nothing of which item it is. */
function isNameless({ views, lists, items }: Stretch, isReordered: boolean): boolean {
  if (items[0].every((item) => typeof item === 'boolean' || item === null)) return true
  if (!isReordered) return false
  const moved = new Set(items[0].map(identityOf))
  const all = denseItems(views[0].node(lists[0])) ?? items[0]
  return all.filter((item) => moved.has(identityOf(item))).length > moved.size
}

/** Equal numbers or words may be a coincidence, so this takes the reading with the fewest changes. */
function pairPlainValues(stretch: Stretch, sources: Sources): Sources {
  const [before, after] = stretch.items
  const costOf = (reading: Sources): number =>
    before.length + after.length - 2 * reading.filter((source) => source >= 0).length
  const isReordered = costOf(sources) === 0
  if (before.length === after.length && isNameless(stretch, isReordered))
    return sources.map((_, at) => at)
  if (isReordered) return sources
  const kept = keptInOrder(sources)
  let best: Sources = sources.map((source, offset) => (kept.has(offset) ? source : -1))
  for (let step = 1; step <= MOST_SHIFT && step < costOf(best); step++) {
    for (const shift of [step, -step]) {
      const fits = (item: Value, at: number): boolean =>
        before[at + shift] === undefined || sameValue(before[at + shift]!, item)
      if (!after.every(fits)) continue
      const shifted = sources.map((_, at) => (before[at + shift] === undefined ? -1 : at + shift))
      if (costOf(shifted) < costOf(best)) best = shifted
    }
  }
  const isInPlace =
    before.length === after.length &&
    after.filter((item, at) => !sameValue(before[at]!, item)).length <= costOf(best)
  return isInPlace ? sources.map((_, at) => at) : best
}

function recordsAmong(view: View, items: Value[], offsets: Iterable<number>): ListRecord[] {
  const records: ListRecord[] = []
  for (const offset of offsets) {
    const node = nodeOf(view, items[offset])
    if (node?.kind === 'object') records.push({ view, node, offset })
  }
  return records
}

/**
 * An item continues the same object, or else a record with its key. What has no identity of its
 * own, such as a number or a row of a grid, continues what lay in its place.
 */
export function pairItems(stretch: Stretch): Sources {
  const { views, lists, items } = stretch
  const sources = noSources(items[1])
  if (!items[0].length || !items[1].length) return sources
  pairEqual(items, sources, (item) => (isRef(item) ? item.ref : identityOf(item)))
  if (!items.some((side) => side.some(isRef))) return pairPlainValues(stretch, sources)

  const [gone, come] = unpaired(items, sources).map((offsets, side) =>
    recordsAmong(views[side]!, items[side]!, offsets),
  ) as Sides<ListRecord[]>
  // One record put in the very place of another needs no look at the rest of a long list.
  const isInPlace = lists[0] === lists[1] && items.every(({ length }) => length === 1)
  if (isInPlace && gone[0] && come[0] && byKey(gone[0], come[0]) === 'same') return sources.fill(0)
  const wholeLists = (): ListRecord[][] =>
    views.map((view, side) => {
      const all = denseItems(view.node(lists[side]!)) ?? items[side]!
      return recordsAmong(view, all, all.keys())
    })
  for (const [was, now] of pairByKey(gone, come, wholeLists)) sources[now.offset] = was.offset

  if (items[0].length === items[1].length) {
    const isRecord = (side: 0 | 1, offset: number): boolean =>
      nodeOf(views[side], items[side][offset])?.kind === 'object'
    pairInPlace(stretch, sources, (offset) => !isRecord(0, offset) || !isRecord(1, offset))
  }
  return sources
}

/** Pairs the free items that lie at the same index, where they pass. */
export function pairInPlace(
  { items }: Stretch,
  sources: Sources,
  passes: (offset: number) => boolean,
): void {
  for (const offset of unpaired(items, sources)[0])
    if (sources[offset] === -1 && passes(offset)) sources[offset] = offset
}
