/** How to tell the page which of its objects a row shows. */
import { identityOf, slotsOf, type Value } from '../format/values'
import type { ConsoleTarget } from '../messages/commands'
import type { StatePath, View } from '../replica/view'

/** A payload or a result, whose own objects the page knows only by the way to them. */
export interface PartOfEntry {
  of: 'payload' | 'result'
  seq: number
}

export function consoleTarget(
  view: View,
  value: Value,
  path: StatePath | undefined,
  part?: PartOfEntry,
): ConsoleTarget {
  if (!part) return { of: 'state', value, slot: path?.at(-1) }
  const steps = (path ?? []).map((slot) => {
    if (slot.in === 'prop' || slot.in === 'item') return String(slot.key)
    const slots = [...slotsOf(view.node(slot.node)!)]
    return slots.findIndex(([{ key }]) => identityOf(key) === identityOf(slot.key))
  })
  return { ...part, steps }
}
