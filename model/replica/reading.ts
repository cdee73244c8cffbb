/** Getting about in a view. */
import type { ModulePath } from '../format/modules'
import {
  eachValue,
  isRef,
  slotsOf,
  type Node,
  type NodeId,
  type Slot,
  type Value,
} from '../format/values'
import type { StatePath, View } from './view'

/** Looks through refs, as Vue does. */
export function unwrap(view: View, value: Value | undefined): Value | undefined {
  for (let depth = 0; depth < 8 && isRef(value) && view.kindOf(value.ref) === 'ref'; depth++) {
    value = view.read({ in: 'prop', node: value.ref, key: 'value' })
  }
  return value
}

export function nodeOf(view: View, value: Value | undefined): Node | undefined {
  const inner = unwrap(view, value)
  return isRef(inner) ? view.node(inner.ref) : undefined
}

type Step = Pick<Slot, 'in' | 'key'>

/** Follows keys from the root, whichever objects held them when the path was made. */
export function locate(
  view: View,
  steps: readonly Step[],
): { path: StatePath; value: Value } | undefined {
  const path: Slot[] = []
  let value: Value | undefined = view.root
  for (const step of steps) {
    const holder = unwrap(view, value)
    if (!isRef(holder)) return undefined
    const slot = { in: step.in, key: step.key, node: holder.ref } as Slot
    path.push(slot)
    value = view.read(slot)
  }
  return value === undefined ? undefined : { path, value }
}

export const stepsTo = (module: ModulePath): Step[] => module.map((key) => ({ in: 'prop', key }))

/** A value and all that it holds, nearest first. An object comes with its node once, and is entered then. */
export function* eachUnder(
  view: View,
  root: Value,
  at?: Slot,
): Generator<[slot: Slot | undefined, value: Value, node?: Node]> {
  const seen = new Set<NodeId>()
  const pending: [Slot | undefined, Value][] = [[at, root]]
  for (const [slot, value] of pending) {
    const node = nodeOf(view, value)
    const isNew = node && !seen.has(node.id) && seen.add(node.id)
    yield [slot, value, isNew ? node : undefined]
    if (isNew) for (const inner of slotsOf(node)) pending.push(inner)
  }
}

/** How many places hold each object in a value. Those that `skips` accepts are left out, with what they hold. */
export function holderCounts(
  view: View,
  root: Value,
  skips?: (id: NodeId) => unknown,
): Map<NodeId, number> {
  const counts = new Map<NodeId, number>()
  const count = (held: Value): void => {
    const value = unwrap(view, held)
    if (isRef(value) && !skips?.(value.ref)) counts.set(value.ref, (counts.get(value.ref) ?? 0) + 1)
  }
  count(root)
  for (const id of counts.keys()) {
    const node = view.node(id)
    if (node) eachValue(node, count)
  }
  return counts
}
