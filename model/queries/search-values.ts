import type { Job } from '../job'
import { keyText, pathText, preview } from './preview'
import { nodeOf, unwrap } from '../replica/reading'
import { isRef, slotsOf, type NodeId, type Slot, type Value } from '../format/values'
import type { StatePath, View } from '../replica/view'

export const MOST_MATCHES = 500

export interface Match {
  /** The path from where the search began. */
  label: string
  path: StatePath
  value: Value
}

/** The places whose key or value has the text, nearest first. */
export function* searchValues(
  view: View,
  root: Value,
  base: StatePath,
  wanted: string,
): Job<Match[]> {
  interface Step {
    slot: Slot
    before: Step | undefined
  }
  const text = wanted.toLowerCase()
  const found: Match[] = []
  const seen = new Set<NodeId>()
  const pending: [Value, Step | undefined][] = [[root, undefined]]
  let done = 0
  for (const [held, before] of pending) {
    const node = nodeOf(view, held)
    if (!node || seen.has(node.id)) continue
    seen.add(node.id)
    for (const [slot, value] of slotsOf(node)) {
      const inner = unwrap(view, value)
      const step = { slot, before }
      if (isRef(inner)) pending.push([inner, step])
      const isLeaf = !isRef(inner) || view.kindOf(inner.ref) === 'date'
      const words = `${slot.in === 'item' ? '' : keyText(view, slot)} ${typeof inner === 'string' ? inner : isLeaf ? preview(view, inner) : ''}`
      if (words.toLowerCase().includes(text)) {
        const steps = []
        for (let at: Step | undefined = step; at; at = at.before) steps.push(at.slot)
        steps.reverse()
        if (
          found.push({
            label: pathText(view, steps),
            value,
            path: [...base, ...steps],
          }) >= MOST_MATCHES
        )
          return found
      }
      if (++done % 512 === 0) yield { done, total: 0 }
    }
  }
  return found
}
