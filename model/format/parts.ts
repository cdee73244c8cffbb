/** A recording as a stream: one `begin`, then nodes and events for as long as it grows. */
import type { Lacks } from './abilities'
import type { Entry, GetterRun, Outcome } from './entries'
import type { ModuleInfo } from './modules'
import type { PageEvent, Render } from './page'
import type { UnknownName } from './unknown'
import type { Node, NodeId } from './values'

export const STORE_KINDS = ['treeline', 'vuex', 'pinia', 'plain'] as const
export type StoreKind = (typeof STORE_KINDS)[number]

export const isStoreKind = (kind: unknown): kind is StoreKind =>
  STORE_KINDS.includes(kind as StoreKind)

const STORE_NAMES = { treeline: 'vuex-treeline', vuex: 'Vuex', pinia: 'Pinia', plain: 'Refs' }

/** A kind of store in words. One that is not known goes by the name that it was given. */
export const storeName = (kind: string): string => (isStoreKind(kind) ? STORE_NAMES[kind] : kind)

export const ORIGINS = ['start', 'clear', 'continue', 'replay', 'load'] as const

export interface RecordingInfo {
  /** Changes whenever history is rewritten rather than extended. */
  id: string
  name: string
  store: StoreKind | UnknownName
  /** Milliseconds since the epoch. */
  startedAt: number
  /** How this recording came to be. */
  origin: (typeof ORIGINS)[number] | UnknownName
  /** `scan` means that the tap's self-test failed. */
  observer: 'tap' | 'scan' | UnknownName
  redacted?: true
  /** What its source cannot do. The first release did not say, so read it with `lacksOf`. */
  lacks?: Lacks
  /** Names one page load. Entries of recordings that share it can be sorted by their `order`. */
  page?: string
}

export type LogEvent =
  | { event: 'entry'; entry: Entry }
  /** Ignored if its action has been evicted. A later one replaces an earlier one. */
  | { event: 'outcome'; seq: number; outcome: Outcome }
  | { event: 'getter'; run: GetterRun }
  /** A later one of the same id replaces an earlier one. */
  | { event: 'page'; happened: PageEvent }
  | { event: 'pageRender'; render: Render }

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
