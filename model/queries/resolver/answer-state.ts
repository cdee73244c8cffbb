/** What `state.$parent.items[0].name` gives in a module's handler, and why not. */
import { isIndex, slotsOf, type Node, type Slot, type Value } from '../../format/values'
import { isSlip } from '../../paths/suggest'
import { isUncarried } from '../../replica/matching/slots'
import { locate, nodeOf, stepsTo, unwrap } from '../../replica/reading'
import type { StatePath, View } from '../../replica/view'
import { moduleName } from '../entries/describe'
import type { IndexedModule } from '../modules/module-index'
import { preview, sizeOf } from '../preview'
import { accessText, parseAccess, type Access } from './access'
import { divergence, type Answer } from './answer-path'

const MOST_NEAR = 3
/** Near misses are looked for among this many keys. */
const MOST_KEYS = 2000

interface Reached {
  path: StatePath
  value: Value
  /** What was read of the value at `path` that is no part of the state, such as `.length`. */
  suffix: string
}

function slotFor(node: Node, step: Access): Slot | undefined {
  const { id } = node
  if (step.is === 'key')
    return node.kind === 'array' && isIndex(step.key)
      ? { in: 'item', node: id, key: Number(step.key) }
      : { in: 'prop', node: id, key: step.key }
  const { key, argument } = step
  if (key === 'get' && node.kind === 'map' && argument !== undefined)
    return { in: 'entry', node: id, key: argument }
  if (key === 'at' && node.kind === 'array' && Number.isInteger(argument)) {
    const index = argument as number
    return { in: 'item', node: id, key: index < 0 ? node.length + index : index }
  }
}

/** What JavaScript itself knows of a value. */
function builtIn(view: View, value: Value, step: Access): Value | undefined {
  const node = nodeOf(view, value)
  const isCollection = node?.kind === 'map' || node?.kind === 'set'
  if (step.is === 'call') {
    if (!isCollection || step.key !== 'has' || step.argument === undefined) return undefined
    const place = node.kind === 'map' ? 'entry' : 'member'
    return view.read({ in: place, node: node.id, key: step.argument }) !== undefined
  }
  if (typeof value === 'string')
    return step.key === 'length' ? value.length : isIndex(step.key) ? value[+step.key] : undefined
  const isSize = step.key === (isCollection ? 'size' : node?.kind === 'array' && 'length')
  return isSize ? sizeOf(node!) : undefined
}

function take(view: View, at: Reached, step: Access, text: string): Reached | undefined {
  const node = nodeOf(view, at.value)
  const slot = node && slotFor(node, step)
  const held = slot && view.read(slot)
  if (held !== undefined) return { path: [...at.path, slot!], value: held, suffix: '' }
  const value = builtIn(view, unwrap(view, at.value) ?? null, step)
  return value === undefined
    ? undefined
    : { path: at.path, value, suffix: at.suffix + text.slice(step.start, step.end) }
}

function whyNot(view: View, value: Value, step: Access, subject: string): string {
  const node = nodeOf(view, value)
  const inner = unwrap(view, value)
  if (isUncarried(inner))
    return `${subject} is ${preview(view, inner)}. What it holds is not recorded.`
  if (!node) return `${subject} is ${preview(view, inner, 40)}, which has no key ${step.key}.`
  const slot = slotFor(node, step)
  if (!slot)
    return 'The resolver runs no code. Of calls, it knows get, has and at with a plain value.'
  if (slot.in === 'item')
    return `${subject} has no item ${slot.key}: its length is ${sizeOf(node)}.`
  if (slot.in === 'entry') return `${subject} has no entry ${preview(view, slot.key)}.`
  return node.class
    ? `${subject} has no key ${step.key} of its own. What its class ${node.class} adds is not recorded.`
    : `${subject} has no key ${step.key}.`
}

/** Steps that are a slip away from this one, or that read the same key another way. */
function nearSteps(node: Node | undefined, step: Access): string[] {
  if (!node) return []
  const wanted = String(step.is === 'call' ? step.argument : step.key)
  const size = { array: '.length', map: '.size', set: '.size' }[node.kind as string]
  const near = size && ['length', 'size'].some((name) => isSlip(name, wanted)) ? [size] : []
  let count = 0
  for (const [slot] of slotsOf(node)) {
    if (near.length === MOST_NEAR || ++count > MOST_KEYS) break
    const { key } = slot
    const isNear = typeof key === 'string' ? isSlip(key, wanted) : String(key) === wanted
    if (isNear && accessText(slot)) near.push(accessText(slot)!)
  }
  return near
}

/** `start` is where the steps begin in the text, just after `state`. */
export function answerState(view: View, from: IndexedModule, text: string, start: number): Answer {
  const answer: Answer = { through: [from.path], reached: [], near: [] }
  const steps = parseAccess(text.replace(/\??\.$/, ''), start)
  if (!steps) return { ...answer, miss: 'Write the path as code would, such as state.items[0].' }
  const stateOf = ({ path }: IndexedModule): Reached | undefined => {
    const found = locate(view, stepsTo(path))
    return found && { ...found, suffix: '' }
  }

  let module: IndexedModule | undefined = from
  let owner = from
  let at = stateOf(from)
  let climbs = 0
  for (const [index, step] of steps.entries()) {
    if (!at) break
    const next = take(view, at, step, text)
    if (next) module = module?.children.find((child) => child.path.at(-1) === step.key)
    else if (module && (step.key === '$parent' || step.key === '..')) {
      if (!(module = module.parent)) return { ...answer, miss: 'The root state has no parent.' }
      answer.through.push(module.path)
      climbs++
    } else {
      const [before, after] = [text.slice(0, step.start), text.slice(step.end)]
      const near = nearSteps(nodeOf(view, at.value), step).map((each) => before + each + after)
      // `state.a.b` for a key named "a.b".
      for (let last = index + 1; last < steps.length; last++) {
        const keys = steps.slice(index, last + 1).map(({ key }) => key)
        const joined = { ...step, is: 'key', key: keys.join('.') } as const
        if (take(view, at, joined, text))
          near.unshift(
            before + accessText({ in: 'prop', key: joined.key }) + text.slice(steps[last]!.end),
          )
      }
      const subject = module ? `The state of ${moduleName(module.path)}` : before
      return {
        ...answer,
        note: divergence(from, climbs),
        miss: whyNot(view, at.value, step, subject),
        near: near.map((path) => ({ path })),
      }
    }
    at = next ?? stateOf(module!)
    owner = module ?? owner
  }
  if (!at) return { ...answer, miss: 'This module has no state at this point.' }
  const state = { ...at, module: owner.path }
  return { ...answer, note: divergence(from, climbs), state, isRelative: climbs > 0 }
}
