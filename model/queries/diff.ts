/** The difference between two moments, by path. It looks only at nodes patched in between. */
import type { Job } from '../job'
import { extendPath, runChanges, slotChange, wholeChange, type Unplaced } from './changes'
import { nodeOf } from '../replica/reading'
import type { Recording } from '../replica/recording'
import {
  identityOf,
  isRef,
  sameValue,
  slotsOf,
  type Node,
  type NodeId,
  type Value,
} from '../format/values'
import type { Change, StatePath, View } from '../replica/view'

/** A path is copied at each level, so the comparison of two copies stops here. */
const MAX_DEPTH = 64

function denseItems(node: Node): Value[] | undefined {
  if (node.kind !== 'array') return undefined
  const items = node.runs[0]?.[1] ?? []
  return items.length === node.length ? items : undefined
}

/** Two lists without the start and the end that they share, and where the rest begins. */
function middles<Item>(
  before: Item[],
  after: Item[],
  same: (a: Item, b: Item) => boolean,
): [start: number, before: Item[], after: Item[]] {
  let start = 0
  let end = 0
  const shared = Math.min(before.length, after.length)
  while (start < shared && same(before[start]!, after[start]!)) start++
  while (start + end < shared && same(before.at(-1 - end)!, after.at(-1 - end)!)) end++
  return [start, before.slice(start, before.length - end), after.slice(start, after.length - end)]
}

const samePair = (a: [Value, Value], b: [Value, Value]): boolean =>
  a === b || (sameValue(a[0], b[0]) && sameValue(a[1], b[1]))

/** Two nodes with only the fields that may differ, so that one key of many costs little. */
function narrowed(before: Node, after: Node): [Node, Node] {
  const [, oldProps, newProps] = middles(before.props ?? [], after.props ?? [], samePair)
  const [was, now] = [
    { ...before, props: oldProps },
    { ...after, props: newProps },
  ]
  if (was.kind === 'map' && now.kind === 'map')
    [, was.entries, now.entries] = middles(was.entries, now.entries, samePair)
  if (was.kind === 'set' && now.kind === 'set')
    [, was.members, now.members] = middles(was.members, now.members, sameValue)
  return [was, now]
}

const scalarOf = (node: Node): unknown =>
  node.kind === 'date'
    ? node.time
    : node.kind === 'bytes'
      ? node.base64
      : node.kind === 'regexp'
        ? `${node.source}/${node.flags}`
        : undefined

function* nodeChanges(before: Node, after: Node): Generator<Unplaced> {
  if (scalarOf(before) !== scalarOf(after)) {
    yield { ...wholeChange(after.id, 'changed'), before: { ref: before.id } }
  }
  const [oldItems, newItems] = [denseItems(before), denseItems(after)]
  if (oldItems && newItems) yield* runChanges(after.id, ...middles(oldItems, newItems, sameValue))
  else if (before.kind === 'array' && after.kind === 'array' && before.length !== after.length) {
    yield slotChange({ in: 'prop', node: after.id, key: 'length' }, before.length, after.length)
  }
  const fieldsOf = (node: Node) =>
    new Map(
      Array.from(
        slotsOf(oldItems && newItems ? { id: node.id, kind: 'object', props: node.props } : node),
        (field) => [field[0].in + identityOf(field[0].key), field],
      ),
    )
  const [oldNode, newNode] = narrowed(before, after)
  const [was, now] = [fieldsOf(oldNode), fieldsOf(newNode)]
  for (const [key, [slot, value]] of was)
    if (!now.has(key)) yield slotChange(slot, value, undefined)
  for (const [key, [slot, value]] of now) {
    if (!sameValue(was.get(key)?.[1], value)) yield slotChange(slot, was.get(key)?.[1], value)
  }
  const kept = [...was.keys()].filter((key) => now.has(key))
  if ([...now.keys()].filter((key) => was.has(key)).some((key, index) => key !== kept[index])) {
    yield { ...wholeChange(after.id, 'moved'), before: { ref: before.id } }
  }
}

/** Records with different ids are different things, and comparing their fields tells nothing. */
const idOf = (node: Node): Value | undefined => node.props?.find(([key]) => key === 'id')?.[1]

/** Where an object was replaced by another of its kind, tells how the two differ. */
function* compare(
  views: [View, View],
  before: Node,
  after: Node,
  base: StatePath | undefined,
  seen: Set<string>,
): Generator<Change> {
  seen.add(`${before.id} ${after.id}`)
  for (const change of nodeChanges(before, after)) {
    const path = extendPath(views[1], base, change.at)
    const replaced = change.kind === 'changed' && change.at.in !== 'node' && isRef(change.after)
    const was = replaced ? nodeOf(views[0], change.before) : undefined
    const now = was && nodeOf(views[1], change.after)
    const alike =
      was &&
      now &&
      was.kind === now.kind &&
      was.class === now.class &&
      sameValue(idOf(was), idOf(now))
    if (!alike || !path || path.length > MAX_DEPTH) yield { ...change, path }
    else if (!seen.has(`${was.id} ${now.id}`)) {
      let differs = false
      for (const inner of compare(views, was, now, path, seen)) {
        differs = true
        yield inner
      }
      // An equal copy is worth a line where the write happened, but not at each level below.
      if (!differs && before.id === after.id) yield { ...change, path }
    }
  }
}

export function* diff(recording: Recording, from: number, to: number): Job<Change[]> {
  const patched = new Set<NodeId>()
  const [first, last] = [Math.min(from, to), Math.max(from, to)]
  for (let seq = first + 1; seq <= last; seq++) {
    recording.entry(seq)?.patches?.forEach((patch) => patched.add(patch.node))
  }
  const views: [View, View] = [recording.at(from), recording.at(to)]
  const changes: Change[] = []
  const seen = new Set<string>()
  let done = 0
  for (const id of patched) {
    const [before, after] = views.map((view) => view.node(id))
    const base = views[1].pathOf(id)
    // Over a range, an object that came or went shows as that. One entry shows all that it wrote.
    const stayed = base && views[0].pathOf(id)
    if (before && after && (stayed || last - first === 1)) {
      for (const change of compare(views, before, after, base ?? views[0].pathOf(id), seen)) {
        if (changes.push(change) % 256 === 0) yield { done, total: patched.size }
      }
    }
    yield { done: ++done, total: patched.size }
  }
  return changes
}
