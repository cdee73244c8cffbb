/**
 * Values as they leave the page: plain JSON, with every object in a flat table of nodes, so that
 * sharing and cycles survive and depth never meets the call stack.
 */

/** State objects have ids from 1. A negative id is local to one `Captured`. */
export type NodeId = number

/** The node that holds the root state under `ROOT_KEY`, so that replacing the root is a patch. */
export const HOLDER: NodeId = 0
export const ROOT_KEY = 'state'

/** A bare number is finite and not -0. */
export type Value = null | boolean | number | string | NodeRef | Special

export interface NodeRef {
  ref: NodeId
}

export type Special =
  /** `hole` is a gap in a sparse array. `accessor` is a getter, which is never run. */
  | { is: 'undefined' | 'NaN' | 'Infinity' | '-Infinity' | '-0' | 'hole' | 'accessor' | 'redacted' }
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
 * An insertion goes to the end unless it has an `index`; a deletion always has the `index` it had.
 */
export type Patch =
  | { op: 'prop'; node: NodeId; key: PropertyName; before?: Value; after?: Value; index?: number }
  | { op: 'entry'; node: NodeId; key: Value; before?: Value; after?: Value; index?: number }
  | { op: 'member'; node: NodeId; before?: Value; after?: Value; index?: number }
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
