/** Records with no key have no history in common, but a diff still reads best with them side by side. */
import { denseItems, identityOf, isRef, sameValue, slotsOf, type Value } from '../../format/values'
import { pairEqual, type Sides, type Sources } from '../../pairs'
import { scalarOf } from '../../replica/matching/slots'
import { nodeOf, unwrap } from '../../replica/reading'
import type { View } from '../../replica/view'
import { mayBeSame } from './keys'
import { pairInPlace, type Stretch } from './lists'

/** A quick look, for the usual fetched copy: plain and shallow, in the same order. False says nothing. */
export function isPlainCopy(views: Sides<View>, a: Value, b: Value, depth = 5): boolean {
  if (!isRef(a) || !isRef(b)) return sameValue(a, b)
  if (a.ref === b.ref) return true
  const [was, now] = [views[0].node(a.ref), views[1].node(b.ref)]
  if (!depth || !was || was.kind !== now?.kind || was.class !== now.class) return false
  if (was.kind !== 'object') {
    const [old, items] = [denseItems(was), denseItems(now)]
    if (!old || old.length !== items?.length) return false
    if (!items.every((item, at) => isPlainCopy(views, old[at]!, item, depth - 1))) return false
  }
  const [old, props] = [was.props ?? [], now.props ?? []]
  return (
    old.length === props.length &&
    props.every(
      ([key, value], at) =>
        old[at]![0] === key && isPlainCopy(views, old[at]![1], value, depth - 1),
    )
  )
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
  pairEqual(items, sources, (item, side) =>
    isRef(item) ? fingerprint(views[side], item) : undefined,
  )
  pairInPlace(stretch, sources, (offset) => {
    const [was, now] = views.map((view, side) => nodeOf(view, items[side]![offset]))
    if (!was || was.kind !== now?.kind) return false
    return mayBeSame({ view: views[0], node: was }, { view: views[1], node: now })
  })
}
