/** A recording as a stream: one `begin`, then nodes and events for as long as it grows. */
import type { Lacks } from './abilities'
import type { Entry, GetterRun, Outcome } from './entries'
import type { ModuleInfo } from './modules'
import type { PageEvent, Render } from './page'
import type { ScreenFile, ScreenFrame } from './screen'
import type { SEVERAL, StoreKind } from './stores'
import type { UnknownName } from './unknown'
import type { Node, NodeId } from './values'

export const ORIGINS = ['start', 'clear', 'continue', 'replay', 'load'] as const

export interface RecordingInfo {
  /** Changes whenever history is rewritten rather than extended. */
  id: string
  name: string
  store: StoreKind | typeof SEVERAL | UnknownName
  /** Milliseconds since the epoch. */
  startedAt: number
  /** How this recording came to be. */
  origin: (typeof ORIGINS)[number] | UnknownName
  /** `scan` means that the tap's self-test failed. */
  observer: 'tap' | 'scan' | UnknownName
  /** Rules were set, or bytes were hidden. */
  redacted?: true
  /** Its page has hidden the default secrets, or was told not to, so no reader looks for them again. */
  masked?: true
  /** What its one store cannot do. Read it from `Recording.stores`, as format 1 did not say. */
  lacks?: Lacks
}

export type LogEvent =
  | { event: 'entry'; entry: Entry }
  /** Ignored if its action has been evicted. A later one replaces an earlier one. */
  | { event: 'outcome'; seq: number; outcome: Outcome }
  | { event: 'getter'; run: GetterRun }
  /** A later one of the same id replaces an earlier one. */
  | { event: 'page'; happened: PageEvent }
  | { event: 'pageRender'; render: Render }
  | { event: 'screen'; screen: ScreenFrame }
  | { event: 'screenFile'; screen: ScreenFile }

/** In a file: an event of an unknown kind, whole, with the newest entry when it came. */
export interface UnknownEvent {
  after: number
  event: { event: string }
}

export interface Begin {
  part: 'begin'
  info: RecordingInfo
  /** The baseline is the state just after this entry. Rows up to it may follow, without patches. */
  seq: number
  modules: ModuleInfo[]
}

export type Part =
  | Begin
  /** Each node comes once, before any event names it, as it stood before any patch that follows. */
  | { part: 'nodes'; nodes: Node[] }
  /** The first of these, even an empty one, says that the baseline is whole. */
  | { part: 'events'; events: LogEvent[] }
  /**
   * Entries up to `seq` are folded into the baseline, and rows before `firstRow` are dropped.
   * Nothing held, and nothing to come, names a node in `forget`.
   */
  | { part: 'evict'; seq: number; firstRow: number; forget: NodeId[] }
