import type { Job } from '../job'
import type { Entry, GetterRun } from './entries'
import type { ModuleInfo } from './modules'
import type { Bookmark, Part, RecordingInfo } from './parts'
import type { Captured, NodeId, Node, Slot, Value } from './values'

/** The way from the root state to a value. A ref adds no step, as in Vue. */
export type StatePath = readonly Slot[]

/** Nodes at one moment. Reading costs what is read, and a view stays right as history grows. */
export interface View {
  readonly root: Value
  /** Undefined once evicted. Do not keep or change the result. */
  node(id: NodeId): Node | undefined
  /** A shortest path, or undefined for an object that was not in the state then. */
  pathOf(id: NodeId): StatePath | undefined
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

/** A replica of a page's history, or a file's content. */
export interface Recording {
  readonly info: RecordingInfo
  /** Oldest first, with consecutive seqs. */
  readonly entries: readonly Entry[]
  /** The range of seqs whose state is held; `oldest` is the baseline's. */
  readonly oldest: number
  readonly newest: number
  /** Undefined until the baseline is whole. */
  readonly bookmark: Bookmark | undefined

  /** Takes any part but `begin`. A repeat is ignored; after a `gap`, ask again from `bookmark`. */
  take(part: Part): 'taken' | 'repeat' | 'gap'
  /** The parts that would rebuild this recording. */
  parts(): Iterable<Part>

  entry(seq: number): Entry | undefined
  /** The entries that `seq` caused, oldest first. */
  caused(seq: number): readonly Entry[]
  /** The state just after an entry. */
  at(seq: number): View
  /** A view whose root is a payload, result or error captured at `seq`. */
  captured(captured: Captured, seq: number): View
  /** Parents first. The same array is returned for as long as the modules stay the same. */
  modulesAt(seq: number): readonly ModuleInfo[]

  /** What one entry changed: the first `limit` changes, and how many there are. */
  changes(seq: number, limit?: number): { changes: Change[]; total: number }
  diff(from: number, to: number): Job<Change[]>
  /** The entries up to `seq` that wrote the value now at a path, or anything in it; newest first. */
  writers(path: StatePath, seq: number): Job<number[]>
  /** Getter runs that came after this entry and before the next, or that name it as a reason. */
  gettersAffected(seq: number): readonly GetterRun[]
  /** Oldest first. */
  runsOf(getter: string): readonly GetterRun[]
}
