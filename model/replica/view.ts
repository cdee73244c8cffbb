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
