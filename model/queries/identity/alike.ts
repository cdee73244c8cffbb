/** Records with no key have no history in common, but a diff still reads best with them side by side. */
import { identityOf, isRef, slotsOf, type Node, type Value } from '../../format/values'
import { nodeOf, unwrap } from '../../replica/reading'
import type { View } from '../../replica/view'
import { mayBeSame } from './keys'
import { pairEqual, pairInPlace, type Sources, type Stretch } from './lists'

/** The contents of a node that has no slots. */
export function scalarOf(node: Node): unknown {
  if (node.kind === 'date') return node.time
  if (node.kind === 'bytes') return node.base64
  return node.kind === 'regexp' ? `${node.source}/${node.flags}` : undefined
}

/** Text that is the same for copies. It only proposes pairs, which are then compared in full. */
function fingerprint(view: View, value: Value | undefined, depth = 2): string {
  const node = nodeOf(view, value)
  if (!node) return identityOf(unwrap(view, value))
  let text = `${node.kind}${scalarOf(node) ?? ''}`
  if (depth === 0) return text
  for (const [slot, held] of slotsOf(node)) {
    if (text.length > 2000) break
    text += `(${identityOf(slot.key)} ${fingerprint(view, held, depth - 1)})`
  }
  return text
}

/** Pairs the items that are still free: by their contents, and then by their place. */
export function pairAlike(stretch: Stretch, sources: Sources): void {
  const { views, items } = stretch
  pairEqual(stretch, sources, (item, side) =>
    isRef(item) ? fingerprint(views[side], item) : undefined,
  )
  pairInPlace(stretch, sources, (offset) => {
    const [was, now] = views.map((view, side) => nodeOf(view, items[side]![offset]))
    if (!was || was.kind !== now?.kind) return false
    return mayBeSame({ view: views[0], node: was }, { view: views[1], node: now })
  })
}
