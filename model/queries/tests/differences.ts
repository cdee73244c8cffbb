/** How two states differ, as places that code can name. */
import {
  HOLDER,
  identityOf,
  PRIVATE_KEY,
  sameValue,
  slotsOf,
  type Node,
  type Patch,
  type Slot,
  type Value,
} from '../../format/values'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'

export type Difference = { path: StatePath } & (
  | { is: 'value'; before: Value | undefined; value: Value }
  | { is: 'absent' }
  /** In the array at `path`, `count` items from `start` gave way to `added` others. `items` are all that it has now. */
  | { is: 'items'; start: number; count: number; added: number; items: Value[] }
  /** The Set at `path` gained or lost a plain value. */
  | { is: 'member'; member: Value; has: boolean }
)

/** Code cannot name a member of a Set, or an entry whose key is an object or a secret. */
const isNameable = ({ in: place, key }: Slot): boolean =>
  place !== 'member' && (typeof key !== 'object' || key === null)

export const canName = (path: StatePath): boolean => path.every(isNameable)

const denseItems = (node: Node | undefined): Value[] | undefined =>
  node?.kind === 'array' && (node.runs[0]?.[1].length ?? 0) === node.length && !node.props?.length
    ? Array.from(slotsOf(node), ([, item]) => item)
    : undefined

function itemsDifference(path: StatePath, was: Value[], items: Value[]): Difference | undefined {
  const shared = Math.min(was.length, items.length)
  let [start, tail] = [0, 0]
  while (start < shared && sameValue(was[start], items[start])) start++
  while (start + tail < shared && sameValue(was.at(-1 - tail), items.at(-1 - tail))) tail++
  const [count, added] = [was.length - start - tail, items.length - start - tail]
  return count + added ? { is: 'items', path, start, count, added, items } : undefined
}

function differenceAt(before: View, after: View, path: StatePath): Difference | undefined {
  const last = path.at(-1)
  const [was, value] = last ? [before.read(last), after.read(last)] : [before.root, after.root]
  if (value !== undefined) return { is: 'value', path, before: was, value }
  return was === undefined ? undefined : { is: 'absent', path }
}

function differenceOf(
  before: View,
  after: View,
  path: StatePath,
  patch: Patch,
): Difference | undefined {
  const { node } = patch
  const whole = (): Difference | undefined => {
    const unnamed = path.findIndex((slot) => !isNameable(slot))
    return differenceAt(before, after, unnamed < 0 ? path : path.slice(0, unnamed))
  }
  if (!canName(path) || node === HOLDER || after.kindOf(node) === 'ref') return whole()
  if (patch.op === 'splice' || patch.op === 'length') {
    const [was, items] = [denseItems(before.node(node)), denseItems(after.node(node))]
    return was && items ? itemsDifference(path, was, items) : whole()
  }
  if (!('key' in patch) || (typeof patch.key === 'object' && patch.key !== null)) return whole()
  const slot = { in: patch.op, node, key: patch.key } as Slot
  const [was, value] = [before.read(slot), after.read(slot)]
  if (sameValue(was, value)) return undefined
  return patch.op === 'member'
    ? { is: 'member', path, member: patch.key, has: value !== undefined }
    : differenceAt(before, after, [...path, slot])
}

/**
 * What the entries after `from`, up to `to`, changed in all. The paths are those of the state on
 * one `side`. An object that came or went is part of the change to whatever holds it.
 */
export function differences(
  recording: Recording,
  from: number,
  to: number,
  side: 'before' | 'after',
): Difference[] {
  const views = { before: recording.at(from), after: recording.at(to) }
  const seen = new Set<string>()
  const found: Difference[] = []
  for (let seq = from + 1; seq <= to; seq++) {
    for (const patch of recording.entry(seq)!.patches ?? []) {
      const place = `${patch.node} ${'key' in patch ? identityOf(patch.key) : ''}`
      if (seen.has(place)) continue
      seen.add(place)
      if (!views.before.pathOf(patch.node) || !views.after.pathOf(patch.node)) continue
      const path = views[side].pathOf(patch.node)!
      const difference = differenceOf(views.before, views.after, path, patch)
      if (difference && !difference.path.some(({ key }) => key === PRIVATE_KEY))
        found.push(difference)
    }
  }
  return found
}
