/** Visits every value that a recording ever held, with the place that rules know it by. */
import type { Entry, GetterRun } from '../format/entries'
import {
  HOLDER,
  isRef,
  slotsOf,
  type Captured,
  type Node,
  type NodeId,
  type Patch,
  type Value,
} from '../format/values'
import type { Job } from '../job'
import { append } from '../lists'
import type { Recording } from '../replica/recording'
import type { View } from '../replica/view'
import type { KeyPath, Rules } from './rules'

/** What a file would hold. It stays as it is while a live recording moves on. */
export interface Contents {
  /** As it stood before any patch. */
  node(id: NodeId): Node | undefined
  entries: readonly Entry[]
  getterRuns: readonly GetterRun[]
}

export function recordingContents(recording: Recording): Contents {
  const nodes = new Map<NodeId, Node>()
  for (const node of recording.nodes.bases()) nodes.set(node.id, node)
  return {
    node: (id) => nodes.get(id),
    entries: recording.entries.map((entry) => ({ ...entry })),
    getterRuns: [...recording.getterRuns],
  }
}

export const stateContents = (view: View): Contents => ({
  node: (id) => view.node(id),
  entries: [],
  getterRuns: [],
})

export interface Visit {
  value: Value
  /** Outside the state, the key of its topmost place says where, as in "payload of login". */
  place: KeyPath
  /** The node that the value names. */
  node: Node | undefined
  /** The node that holds it. */
  holder: Node | undefined
  /** The entry that brought it. */
  entry: Entry | undefined
  /** It lies in something that the visitor called secret. */
  inSecret: boolean
}

function capturesOf(entry: Entry): [what: string, captured: Captured | undefined][] {
  return [
    ['payload', 'payload' in entry ? entry.payload : undefined],
    ['error', 'error' in entry ? entry.error : undefined],
    ['result', 'outcome' in entry ? entry.outcome?.result : undefined],
  ]
}

export const lastKey = (type: string): string => type.slice(type.lastIndexOf('/') + 1)

/** A member of a Set has no key, and an object that is the key of a Map is a value too. */
type Each = (value: Value | undefined, key?: Value) => void

function eachInNode(node: Node, each: Each): void {
  for (const [slot, value] of slotsOf(node)) {
    if (slot.in === 'entry' && isRef(slot.key)) each(slot.key)
    each(value, slot.in === 'member' ? undefined : slot.key)
  }
}

function eachInPatch(patch: Patch, each: Each): void {
  if (patch.op === 'member') each(patch.key)
  else if (patch.op === 'splice') {
    for (const items of [patch.removed, patch.added])
      items.forEach((item, at) => each(item, patch.start + at))
  } else if (patch.op === 'prop' || patch.op === 'entry') {
    if (isRef(patch.key)) each(patch.key)
    each(patch.before, patch.key)
    each(patch.after, patch.key)
  }
}

/** Places that the same paths lead through are alike to the rules. */
const alike = (a: KeyPath, b: KeyPath): boolean =>
  a.depth === b.depth &&
  a.live?.length === b.live?.length &&
  !a.live?.some((path, at) => path !== b.live![at])

const STEP = 2000

/** `visit` says whether the value is secret. An object is entered again only if that may matter. */
export function* walk(
  contents: Contents,
  rules: Rules,
  visit: (visit: Visit) => boolean,
): Job<void> {
  const patches = new Map<NodeId, [Entry, Patch][]>()
  for (const entry of contents.entries)
    entry.patches?.forEach((patch) => append(patches, patch.node, [entry, patch]))
  const entered = new Map<Node, KeyPath[] | 'secret'>()
  let done = 0

  function* from(value: Value, place: KeyPath, entry?: Entry, own?: Map<NodeId, Node>): Job<void> {
    const find = (each: Value): Node | undefined =>
      isRef(each) ? (own?.get(each.ref) ?? contents.node(each.ref)) : undefined
    const pending: Visit[] = [
      { value, place, node: find(value), holder: undefined, entry, inSecret: false },
    ]
    for (const next of pending) {
      if (++done % STEP === 0) yield { done, total: 0 }
      const inSecret = visit(next) || next.inSecret
      const { node, place } = next
      const before = node && entered.get(node)
      if (!node || before === 'secret') continue
      if (before && !inSecret && (!place.live || before.some((each) => alike(each, place))))
        continue
      entered.set(node, inSecret ? 'secret' : [...(before ?? []), place])
      const addsKey = node.kind !== 'ref' && node.id !== HOLDER
      const each =
        (entry: Entry | undefined): Each =>
        (value, key = null) => {
          if (value === undefined) return
          const below = addsKey ? rules.below(place, key) : place
          pending.push({ value, place: below, node: find(value), holder: node, entry, inSecret })
        }
      eachInNode(node, each(next.entry))
      patches.get(node.id)?.forEach(([entry, patch]) => eachInPatch(patch, each(entry)))
    }
  }

  const outside = (key: string): KeyPath => ({ ...rules.loose, key })
  yield* from({ ref: HOLDER }, rules.root)
  for (const entry of contents.entries) {
    for (const [what, captured] of capturesOf(entry)) {
      if (!captured) continue
      const own = captured.nodes && new Map(captured.nodes.map((node) => [node.id, node]))
      const name = 'type' in entry ? entry.type : `entry ${entry.seq}`
      yield* from(captured.value, outside(`${what} of ${name}`), entry, own)
    }
  }
  for (const { type, value } of contents.getterRuns)
    if (value !== undefined) yield* from(value, rules.below(outside('getter'), lastKey(type)))
  // Objects that had left the state before the baseline, and that entries still name.
  const reasons = contents.getterRuns.flatMap(({ because = [] }) => because)
  const named = [
    ...patches.keys(),
    ...reasons.flatMap((each) => ('slot' in each ? each.slot.node : [])),
  ]
  for (const id of named) {
    const node = contents.node(id)
    if (node && !entered.has(node)) yield* from({ ref: id }, outside('object outside the state'))
  }
}
