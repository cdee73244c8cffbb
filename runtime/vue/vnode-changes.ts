/** Compares what a component drew with what it drew before. Asking the DOM would cost far more. */
import { isObject, type Fields } from '../objects'
import { eachComponentIn, isVNode, type Instance, type VNode } from './components'

/** Vue swaps a listener without touching the element, and these two never reach it. */
const isUnseen = (name: string): boolean => /^on[^a-z]|^(key|ref)$/.test(name)

function sameFields(before: Fields | null, after: Fields | null): boolean {
  if (before === after) return true
  for (const name in after) {
    const old = before?.[name]
    const value = after[name]
    if (old === value || isUnseen(name)) continue
    if (name !== 'style' || !isObject(old) || !isObject(value) || !sameFields(old, value))
      return false
  }
  for (const name in before) if (!(after && name in after) && !isUnseen(name)) return false
  return true
}

/** A directive may read inside an object, so only a primitive is known to be the same. */
const sameDirectives = ({ dirs }: VNode, after: VNode): boolean =>
  after.dirs!.every(({ value }, at) => !isObject(value) && value === dirs?.[at]?.value)

type Meet = (instance: Instance) => void

/** Bits of `shapeFlag`. */
const ELEMENT = 1
const TEXT_CHILDREN = 8
const ARRAY_CHILDREN = 16

/** Values of `patchFlag`. */
const STABLE_FRAGMENT = 64
const BAIL = -2

/** Whether `dynamicChildren` holds all that can change. That of a `v-for`, which is a fragment, is empty. */
const keepsShape = ({ type, patchFlag }: VNode): boolean =>
  patchFlag !== BAIL &&
  (typeof type !== 'symbol' || (patchFlag > 0 && !!(patchFlag & STABLE_FRAGMENT)))

function listChanged(before: unknown[], after: unknown[], meet: Meet, known: boolean): boolean {
  let changed = known || before.length !== after.length
  for (let at = 0; at < after.length; at++) {
    const child = after[at]
    // An element with only text has no component to meet.
    if (!changed || (child as VNode | null)?.shapeFlag !== (ELEMENT | TEXT_CHILDREN))
      changed = drewChange(before[at], child, meet, changed)
  }
  return changed
}

/**
 * False only if a render left its own part of the DOM as it was. Its children answer for theirs.
 * `meet` is given every component that may be new in the tree, which is all that is left to do
 * once a change is `known`.
 */
export function drewChange(before: unknown, after: unknown, meet: Meet, known = false): boolean {
  if (before === after) return known
  if (
    !isVNode(before) ||
    !isVNode(after) ||
    before.type !== after.type ||
    before.key !== after.key ||
    before.shapeFlag !== after.shapeFlag ||
    after.suspense
  ) {
    eachComponentIn(after, meet)
    return true
  }
  let changed = known || (!!after.dirs && !sameDirectives(before, after))
  if (after.component) return changed
  if (after.shapeFlag & TEXT_CHILDREN) changed ||= before.children !== after.children
  else if (before.dynamicChildren && after.dynamicChildren && keepsShape(after))
    changed = listChanged(before.dynamicChildren, after.dynamicChildren, meet, changed)
  else if (after.shapeFlag & ARRAY_CHILDREN)
    changed = listChanged(before.children as unknown[], after.children as unknown[], meet, changed)
  return changed || !sameFields(before.props, after.props)
}
