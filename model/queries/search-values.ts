import { isRef, slotsOf, type NodeId, type Slot, type Value } from '../format/values'
import type { Job } from '../job'
import { append } from '../lists'
import { unwrap } from '../replica/reading'
import type { StatePath, View } from '../replica/view'
import { passes, slotsAlong, type Way } from '../replica/way'
import { keyText, pathText, preview } from './preview'

export const MOST_MATCHES = 500
/** Objects that point at each other can be reached in ever more ways. */
export const MOST_PLACES = 20

export interface Match {
  /** The path from where the search began. */
  label: string
  path: StatePath
  value: Value
}

interface Hits {
  /** The slots of each object that match. */
  slots: Map<NodeId, [Slot, Value][]>
  /** The slots that hold each object. */
  holders: Map<NodeId, Slot[]>
}

/** Reads each object once, however many hold it. */
function* findHits(view: View, root: NodeId, text: string): Job<Hits> {
  const hits: Hits = { slots: new Map(), holders: new Map([[root, []]]) }
  let [done, found] = [0, 0]
  for (const id of hits.holders.keys()) {
    const node = view.node(id)
    for (const [slot, value] of node ? slotsOf(node) : []) {
      const inner = unwrap(view, value)
      if (isRef(inner)) append(hits.holders, inner.ref, slot)
      const isLeaf = !isRef(inner) || view.kindOf(inner.ref) === 'date'
      const words = typeof inner === 'string' ? inner : isLeaf ? preview(view, inner) : ''
      const key = slot.in === 'item' ? '' : keyText(view, slot)
      if (`${key} ${words}`.toLowerCase().includes(text)) {
        append(hits.slots, id, [slot, value])
        if (++found === MOST_MATCHES) return hits
      }
      if (++done % 512 === 0) yield { done, total: 0 }
    }
  }
  return hits
}

/** The places whose key or value has the text, nearest first. An object is found in each place that holds it. */
export function* searchValues(
  view: View,
  root: Value,
  base: StatePath,
  wanted: string,
): Job<Match[]> {
  const top = unwrap(view, root)
  if (!isRef(top)) return []
  const { slots, holders } = yield* findHits(view, top.ref, wanted.toLowerCase())

  // Only the objects that lead to a hit are walked again.
  const below = new Map<NodeId, [Slot, NodeId][]>(Array.from(slots.keys(), (id) => [id, []]))
  for (const id of below.keys())
    for (const slot of holders.get(id)!) append(below, slot.node, [slot, id])

  const found: Match[] = []
  const visits = new Map<NodeId, number>()
  const pending: Way[] = [{ node: top.ref }]
  for (const [done, way] of pending.entries()) {
    for (const [slot, value] of slots.get(way.node) ?? []) {
      const steps = [...slotsAlong(way), slot]
      found.push({ label: pathText(view, steps), value, path: [...base, ...steps] })
      if (found.length === MOST_MATCHES) return found
    }
    for (const [slot, node] of below.get(way.node) ?? []) {
      const count = visits.get(node) ?? 0
      if (node === top.ref || count === MOST_PLACES || (count > 0 && passes(way, node))) continue
      visits.set(node, count + 1)
      pending.push({ node, slot, above: way })
    }
    if (done % 512 === 511) yield { done, total: 0 }
  }
  return found
}
