/**
 * Values as they leave the page: plain JSON, with every object in a flat table of nodes, so that
 * sharing and cycles survive and depth never meets the call stack.
 */
import { append } from '../lists'

/** State objects have ids from 1. A negative id is local to one `Captured`. */
export type NodeId = number

/** The node that holds the root state under `ROOT_KEY`, so that replacing the root is a patch. */
export const HOLDER: NodeId = 0
export const ROOT_KEY = 'state'

/** Under this key, a store's recorded state has the refs that the store keeps to itself. */
export const PRIVATE_KEY = '#private'

/** The class of a payload that is a list of several arguments. */
export const ARGUMENTS_CLASS = 'Arguments'

/** A bare number is finite and not -0. */
export type Value = null | boolean | number | string | NodeRef | Special

export interface NodeRef {
  ref: NodeId
}

export type Special =
  /** `hole` is a gap in a sparse array. `accessor` is a getter, which is never run. */
  | { is: 'undefined' | 'NaN' | 'Infinity' | '-Infinity' | '-0' | 'hole' | 'accessor' }
  /** Equal ids mean the same value. */
  | { is: 'redacted'; id: number }
  | { is: 'bigint'; text: string }
  | SymbolValue
  /** An element, function, component, promise or the like. Equal ids mean the same thing. */
  | { is: 'opaque'; label: string; id: number }

export interface SymbolValue {
  is: 'symbol'
  text: string
  id: number
}

export type PropertyName = string | SymbolValue

interface NodeBase {
  id: NodeId
  /** The constructor's name, where it is not the plain one for this kind. */
  class?: string
  frozen?: true
  /** Vue's `markRaw` has been called on it. */
  markedRaw?: true
  noPrototype?: true
  /** An instance with own properties that are not enumerable, and so not in `props`. */
  hasUnlisted?: true
  /**
   * Own enumerable properties in order; for an array, those that are not indices. An error always
   * has `name`, `message` and `stack` here, and a ref has `value`.
   */
  props?: [name: PropertyName, value: Value][]
}

export type Node = NodeBase &
  (
    | { kind: 'object' | 'error' | 'ref' }
    /** Only occupied runs are listed, so a sparse array costs what it holds. */
    | { kind: 'array'; length: number; runs: [start: number, items: Value[]][] }
    | { kind: 'map'; entries: [key: Value, value: Value][] }
    | { kind: 'set'; members: Value[] }
    /** `null` is an invalid date. */
    | { kind: 'date'; time: number | null }
    | { kind: 'regexp'; source: string; flags: string }
    /** An ArrayBuffer, DataView or typed array; `class` says which. */
    | { kind: 'bytes'; base64: string }
  )

/**
 * A value at one moment: a payload, a result or an error. Objects that belong to the state are
 * named by their ids and read as they stood then; all others are copied into `nodes`.
 */
export interface Captured {
  value: Value
  nodes?: Node[]
}

/**
 * One change to one node. A missing `before` is an insertion and a missing `after` a deletion.
 * An insertion goes to the end, so a key that moves is deleted and inserted.
 */
export type Patch =
  | { op: 'prop'; node: NodeId; key: PropertyName; before?: Value; after?: Value }
  | { op: 'entry'; node: NodeId; key: Value; before?: Value; after?: Value }
  | { op: 'member'; node: NodeId; key: Value; before?: true; after?: true }
  | { op: 'splice'; node: NodeId; start: number; removed: Value[]; added: Value[] }
  /** Adds or removes holes at the end of an array, however many. */
  | { op: 'length'; node: NodeId; before: number; after: number }
  | { op: 'time'; node: NodeId; before: number | null; after: number | null }
  | { op: 'bytes'; node: NodeId; before: string; after: string }

/** A place in a node that holds a value. */
export type Slot =
  | { in: 'prop'; node: NodeId; key: PropertyName }
  | { in: 'item'; node: NodeId; key: number }
  | { in: 'entry'; node: NodeId; key: Value }
  | { in: 'member'; node: NodeId; key: Value }

export function isRef(value: Value | undefined): value is NodeRef {
  return typeof value === 'object' && value !== null && 'ref' in value
}

export const isSpecial = (value: Value | undefined): value is Special =>
  typeof value === 'object' && value !== null && 'is' in value

export const isHole = (value: Value | undefined): boolean =>
  value === undefined || (isSpecial(value) && value.is === 'hole')

/** Equal for two values exactly when they are the same value. */
export function identityOf(value: Value | undefined): string {
  if (typeof value === 'string') return `"${value}`
  if (typeof value !== 'object' || value === null)
    return String(value ?? (value === null ? 'null' : 'absent'))
  if ('ref' in value) return `#${value.ref}`
  return `${value.is} ${'id' in value ? value.id : 'text' in value ? value.text : ''}`
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (isRef(a) && isRef(b)) return a.ref === b.ref
  return a === b || (isSpecial(a) && isSpecial(b) && identityOf(a) === identityOf(b))
}

/** Whether JavaScript orders this key by its number rather than by its arrival. */
export function isIndex(key: unknown): key is `${number}` {
  if (typeof key !== 'string') return false
  const first = key.charCodeAt(0)
  return first >= 48 && first <= 57 && String(+key >>> 0) === key && key !== '4294967295'
}

/** An array's items, unless it has holes. */
export function denseItems(node: Node | undefined): Value[] | undefined {
  if (node?.kind !== 'array') return undefined
  const items = node.runs[0]?.[1] ?? []
  return items.length === node.length ? items : undefined
}

/** Each place in a node, with what it holds, in order. */
export function* slotsOf(node: Node): Generator<[Slot, Value]> {
  const { id } = node
  if (node.kind === 'array') {
    for (const [start, items] of node.runs) {
      for (let at = 0; at < items.length; at++)
        yield [{ in: 'item', node: id, key: start + at }, items[at]!]
    }
  } else if (node.kind === 'map') {
    for (const [key, value] of node.entries) yield [{ in: 'entry', node: id, key }, value]
  } else if (node.kind === 'set') {
    for (const key of node.members) yield [{ in: 'member', node: id, key }, key]
  }
  for (const [key, value] of node.props ?? []) yield [{ in: 'prop', node: id, key }, value]
}

/** Visits every value in a node, the keys of a Map too. */
export function eachValue(node: Node, visit: (value: Value) => void): void {
  if (node.kind === 'array') node.runs.forEach(([, items]) => items.forEach((item) => visit(item)))
  else if (node.kind === 'map') node.entries.forEach((pair) => pair.forEach((each) => visit(each)))
  else if (node.kind === 'set') node.members.forEach((member) => visit(member))
  node.props?.forEach(([, value]) => visit(value))
}

/** Visits the values that a patch puts in, or those that it takes out. */
export function eachPatchValue(
  patch: Patch,
  side: 'before' | 'after',
  visit: (value: Value) => void,
): void {
  if (patch.op === 'splice')
    (side === 'after' ? patch.added : patch.removed).forEach((item) => visit(item))
  else if (patch.op === 'prop' || patch.op === 'entry' || patch.op === 'member') {
    const value = patch[side]
    if (value === undefined) return
    visit(patch.key)
    visit(value)
  }
}

export function patchesByNode(patches: Iterable<Patch>): Map<NodeId, Patch[]> {
  const byNode = new Map<NodeId, Patch[]>()
  for (const patch of patches) append(byNode, patch.node, patch)
  return byNode
}
