import type { NodeId, Node, Slot, Value } from '../format/values'

/** The way from the root state to a value. A ref adds no step, as in Vue. */
export type StatePath = readonly Slot[]

/** Nodes at one moment. Reading costs what is read, and a view stays right as history grows. */
export interface View {
  readonly root: Value
  /** Undefined once evicted. Do not keep or change the result. */
  node(id: NodeId): Node | undefined
  kindOf(id: NodeId): Node['kind'] | undefined
  /** One value, without the cost of the whole node. */
  read(slot: Slot): Value | undefined
  /** A shortest path, or undefined for an object that was not in the state then. */
  pathOf(id: NodeId): StatePath | undefined
  /** For an object that is held in several places, a path through each holder; shortest first. */
  pathsOf(id: NodeId, most: number): StatePath[]
}

/** A patch or a difference, for reading. */
export interface Change {
  /** Leads to the changed value. Undefined when its object was not in the state. */
  path: StatePath | undefined
  /** The slot that changed, or the node alone for a date, bytes or a length. */
  at: Slot | { in: 'node'; node: NodeId }
  kind: 'added' | 'removed' | 'changed' | 'moved'
  /** Read `before` in the view before the change and `after` in the view after it. */
  before?: Value
  after?: Value
}
