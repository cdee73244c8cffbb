import type { Job } from '../job'
import { countWhile } from '../lists'
import { locate, unwrap } from '../replica/reading'
import type { Recording } from '../replica/recording'
import {
  eachPatchValue,
  eachValue,
  HOLDER,
  isRef,
  sameValue,
  slotsOf,
  type NodeId,
  type Slot,
  type Value,
} from '../format/values'
import type { StatePath, View } from '../replica/view'

function addInside(view: View, value: Value | undefined, ids: Set<NodeId>): void {
  const pending = [value]
  while (pending.length) {
    const next = pending.pop()
    if (!isRef(next) || ids.has(next.ref)) continue
    ids.add(next.ref)
    const node = view.node(next.ref)
    if (node) eachValue(node, (inner) => pending.push(inner))
  }
}

/** The objects on the way to a value, and the refs among them. */
function holdersOf(view: View, path: StatePath): Set<NodeId> {
  const ids = new Set([HOLDER])
  for (let depth = 0; depth < path.length; depth++) {
    const held = locate(view, path.slice(0, depth))?.value
    for (const value of [held, unwrap(view, held)]) if (isRef(value)) ids.add(value.ref)
  }
  return ids
}

/** The same path one entry earlier. An item that only changed places is followed. */
function earlierPath(path: StatePath, after: View, before: View): StatePath {
  return (locate(after, path)?.path ?? path).map((slot): Slot => {
    const item = slot.in === 'item' ? after.read(slot) : undefined
    if (!isRef(item) || sameValue(before.read(slot), item)) return slot
    const array = before.node(slot.node)
    for (const [other, value] of array ? slotsOf(array) : [])
      if (sameValue(value, item)) return other
    return slot
  })
}

/** An entry that wrote a value, and where the value lay just after it. */
export interface Writer {
  seq: number
  path: StatePath
}

export interface Writers {
  upTo: number
  /** Newest first. */
  list: Writer[]
}

const sameKeys = (a: StatePath, b: StatePath): boolean =>
  a.every((slot, depth) => sameValue(slot.key, b[depth]?.key))

/**
 * The entries up to `seq` that wrote the value then at a path, or anything in it. `known` is an
 * earlier answer for the same path, which spares the search of what it covers.
 */
export function* writersOf(
  recording: Recording,
  wanted: StatePath,
  seq: number,
  known?: Writers,
): Job<Writers> {
  const list: Writer[] = []
  let path = wanted
  let value = locate(recording.at(seq), path)?.value
  let holders = holdersOf(recording.at(seq), path)
  let inside = new Set<NodeId>()
  addInside(recording.at(seq), value, inside)

  for (let at = seq; at > recording.oldest; at--) {
    if (at === known?.upTo && sameKeys(path, wanted)) {
      const held = countWhile(known.list, (writer) => writer.seq > recording.oldest)
      return { upTo: seq, list: list.concat(known.list.slice(0, held)) }
    }
    if (at % 64 === 0) yield { done: seq - at, total: seq - recording.oldest }
    const patches = recording.entry(at)?.patches ?? []
    const within = patches.filter(({ node }) => inside.has(node))
    const above = patches.some(({ node }) => holders.has(node))
    if (within.length === 0 && !above) continue

    const before = recording.at(at - 1)
    for (const patch of within)
      eachPatchValue(patch, 'before', (old) => addInside(before, old, inside))
    const writer = { seq: at, path }
    let wrote = within.length > 0
    if (above) {
      path = earlierPath(path, recording.at(at), before)
      holders = holdersOf(before, path)
      const earlier = locate(before, path)?.value
      if (!sameValue(earlier, value)) {
        wrote = true
        addInside(before, (value = earlier), (inside = new Set()))
      }
    }
    if (wrote) list.push(writer)
  }
  return { upTo: seq, list }
}
