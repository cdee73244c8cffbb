import type { NodeId, Slot } from '../format/values'

/** A node that a search has reached, and the way down to it. */
export interface Way {
  node: NodeId
  slot?: Slot
  above?: Way
}

export function passes(way: Way | undefined, node: NodeId): boolean {
  while (way && way.node !== node) way = way.above
  return !!way
}

/** From where the search began. */
export function slotsAlong(way: Way): Slot[] {
  const slots: Slot[] = []
  for (let at = way; at.slot; at = at.above!) slots.push(at.slot)
  return slots.reverse()
}
