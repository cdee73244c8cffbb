/** Turns a literal into a value that can be sent to the page. */
import { toRuns } from '../../format/sparse'
import {
  ARGUMENTS_CLASS,
  isHole,
  isRef,
  slotsOf,
  type Node,
  type NodeId,
  type SymbolValue,
  type Value,
} from '../../format/values'
import type { NewValue } from '../../messages/commands'
import { nodeOf } from '../../replica/reading'
import type { StatePath, View } from '../../replica/view'
import type { Editable, Origin } from './editable'
import { textOf, type Literal } from './literal'

const BUILT_IN_ERROR = /^(Type|Range|Syntax|Reference|URI|Eval)?Error$/

/** The page has no list of its classes, so a new instance takes its class from one that exists. */
function findInstance(view: View, name: string): { path: StatePath; node: Node } | undefined {
  const seen = new Set<NodeId>()
  const pending: Value[] = [view.root]
  for (const value of pending) {
    const node = nodeOf(view, value)
    if (!node || seen.has(node.id)) continue
    seen.add(node.id)
    const path = node.class === name && view.pathOf(node.id)
    if (path) return { path, node }
    for (const [, inner] of slotsOf(node)) if (isRef(inner)) pending.push(inner)
  }
}

export interface Context {
  view?: View
  /** The value that is being edited. */
  old?: Editable
  /** The literals that are objects of the state already, which move and are not copied. */
  moved?: Map<Literal, Literal>
}

/** `like` is what the literal replaces. Its unchanged parts, its class and its being frozen are kept. */
export function captureLiteral(literal: Literal, context: Context = {}, like?: Literal): NewValue {
  const { view, old, moved } = context
  const nodes: Node[] = []
  const kept: NonNullable<NewValue['kept']> = []
  const instances = new Map<string, { path: StatePath; node: Node }>()
  let nextId = -1

  function keep({ path, isKey }: Origin): Value {
    kept.push({ id: nextId, path, isKey })
    return { ref: nextId-- }
  }

  function recordOf(name: string | undefined): Pick<Node, 'class'> & { kind: 'object' | 'error' } {
    if (!name || name === 'Object') return { kind: 'object' }
    if (BUILT_IN_ERROR.test(name)) return { kind: 'error', class: name }
    const instance = instances.get(name) ?? (view && findInstance(view, name))
    if (!instance) throw new Error(`The state holds no ${name} to take the class from.`)
    instances.set(name, instance)
    return { kind: instance.node.kind === 'error' ? 'error' : 'object', class: name }
  }

  function bodyOf(each: Exclude<Literal, { is: 'leaf' | 'same' }>, was?: Literal): object {
    if (each.is === 'whole') return each.node
    if (each.is === 'set') return { kind: 'set', members: each.members.map((one) => valueOf(one)) }
    if (each.is === 'map')
      return { kind: 'map', entries: each.entries.map((pair) => pair.map((one) => valueOf(one))) }
    if (each.is === 'array') {
      const earlier = new Map(was?.is === 'array' ? was.items.map((one) => [textOf(one), one]) : [])
      const items = new Array<Value>(each.items.length)
      each.items.forEach((item, index) => {
        const value = valueOf(item, earlier.get(textOf(item)))
        earlier.delete(textOf(item))
        if (!isHole(value)) items[index] = value
      })
      return { kind: 'array', length: items.length, runs: toRuns(items, (item) => item) }
    }
    const earlier = new Map(was?.is === 'object' ? was.props : [])
    return {
      ...recordOf(each.class ?? (was?.is === 'object' ? was.class : undefined)),
      props: each.props.map(([key, value]) => [key, valueOf(value, earlier.get(key))]),
    }
  }

  function valueOf(each: Literal, was?: Literal): Value {
    if (each.is === 'same') {
      const origin = old?.labels.get(each.label)
      if (!origin) throw new Error(`${textOf(each)} names nothing that the text stood for.`)
      return keep(origin)
    }
    const isPrimitive = each.is === 'leaf' && !textOf(each).startsWith('Symbol')
    if (isPrimitive) return each.value
    const twin = moved?.get(each) ?? (was && textOf(was) === textOf(each) ? was : undefined)
    if (twin) return keep(old!.origins.get(twin)!)
    const id = nextId--
    if (each.is === 'leaf') return { ...(each.value as SymbolValue), id: -id }
    const frozen = was?.is === each.is ? old?.origins.get(was)?.node?.frozen : undefined
    nodes.push({ ...bodyOf(each, was), id, frozen } as Node)
    return { ref: id }
  }

  const value = valueOf(literal, like)
  return {
    value,
    ...(nodes.length && { nodes }),
    ...(kept.length && { kept }),
    ...(instances.size && { classes: Array.from(instances.values(), ({ path }) => path) }),
  }
}

/** The payload of a call with these arguments, as an entry would hold it. */
export function captureArguments(items: Literal[]): NewValue {
  if (items.length === 1) return captureLiteral(items[0]!)
  const list = captureLiteral({ is: 'array', items })
  list.nodes!.find(({ id }) => isRef(list.value) && id === list.value.ref)!.class = ARGUMENTS_CLASS
  return list
}
