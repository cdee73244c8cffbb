/** Getting about in a view. */
import type { ModulePath } from '../format/modules'
import { isRef, type Node, type Slot, type Value } from '../format/values'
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
