/** How two states differ, as places that code can name. */
import {
  denseItems,
  HOLDER,
  identityOf,
  PRIVATE_KEY,
  sameValue,
  type Patch,
  type Slot,
  type Value,
} from '../../format/values'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { patchesBetween } from '../diff'
import { stretchOf } from '../identity/lists'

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
    const hasProps = [before, after].some((view) => view.node(node)!.props?.length)
    const stretch = !hasProps && stretchOf([before, after], [node, node])
    if (!stretch) return whole()
    const [count, added] = [stretch.items[0].length, stretch.items[1].length]
    const items = denseItems(after.node(node))!
    return count + added
      ? { is: 'items', path, start: stretch.start, count, added, items }
      : undefined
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
  for (const patch of patchesBetween(recording, from, to)) {
    const place = `${patch.node} ${'key' in patch ? identityOf(patch.key) : ''}`
    if (seen.has(place)) continue
    seen.add(place)
    if (!views.before.pathOf(patch.node) || !views.after.pathOf(patch.node)) continue
    const path = views[side].pathOf(patch.node)!
    const difference = differenceOf(views.before, views.after, path, patch)
    if (difference && !difference.path.some(({ key }) => key === PRIVATE_KEY))
      found.push(difference)
  }
  return found
}
