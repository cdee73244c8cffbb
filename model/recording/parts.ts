/**
 * A recording as a stream. A live connection and a file carry the same parts: one `begin`, the
 * baseline's `nodes` and `modules`, then `events` for as long as the recording grows.
 */
import type { Entry, GetterRun, Outcome } from './entries'
import type { ModuleInfo } from './modules'
import type { Node, NodeId } from './values'

export type StoreKind = 'treeline' | 'vuex' | 'pinia'

export interface RecordingInfo {
  /** Changes whenever history is rewritten rather than extended. */
  id: string
  name: string
  store: StoreKind
  /** Milliseconds since the epoch. */
  startedAt: number
  /** How this recording came to be. */
  origin: 'start' | 'clear' | 'continue' | 'replay' | 'load'
  /** `scan` means that the tap's self-test failed. */
  observer: 'tap' | 'scan'
  redacted?: true
}

export type LogEvent =
  | { event: 'entry'; entry: Entry }
  /** Ignored if its action has been evicted. A later one replaces an earlier one. */
  | { event: 'outcome'; seq: number; outcome: Outcome }
  | { event: 'getter'; run: GetterRun }
  /**
   * Entries up to `seq` are folded into the baseline, and rows before `firstRow` are dropped.
   * Nothing held, and nothing to come, names a node in `forget`.
   */
  | { event: 'evict'; seq: number; firstRow: number; forget: NodeId[] }

export type Part =
  | {
      part: 'begin'
      info: RecordingInfo
      /** The baseline is the state just after this entry. Rows up to it may follow, without patches. */
      seq: number
      /** About how many nodes follow, for showing progress. */
      nodeCount: number
    }
  | { part: 'nodes'; nodes: Node[] }
  | { part: 'modules'; modules: ModuleInfo[] }
  /**
   * The first of these, even an empty one, ends the baseline. `from` is the position of its first
   * event among all events of the recording, which is how repeats and gaps are noticed.
   */
  | { part: 'events'; from: number; events: LogEvent[] }

/** Where a reader stands: the position of the next event that it needs. */
export interface Bookmark {
  recording: string
  position: number
}
