import type { ModuleInfo, ModulePath } from './modules'
import type { UnknownFields, UnknownName } from './unknown'
import type { Captured, Patch, Slot, Value } from './values'

interface EntryBase {
  /** Counts from 1, without gaps. */
  seq: number
  /** Milliseconds since the recording's `startedAt`. */
  time: number
  /** Sorts it among the entries of other recordings from the same run of a program. */
  order?: number
  /** The type of the action that made it, where that action's own entry was cut or evicted. */
  lateFrom?: string
  /** The entry that caused this one, where that is known exactly. */
  cause?: number
  /** The id of the input that set it off, where that is known exactly. */
  trigger?: number
  patches?: Patch[]
  /** It arrived while the app was in the past, so travel itself may have caused it. */
  whileInPast?: true
  /** Larger than the whole budget: its values are not held and it cannot be stepped back across. */
  tooLarge?: true
  /** It also wrote inside a redacted object, which no patch shows. */
  hiddenWrites?: true
  /** The caller's raw stack, while traces are on. */
  trace?: string
  /** Set apart by the reader, as a field's name may mean something else on another kind of entry. */
  unknownFields?: UnknownFields
  /** The frames of `trace`, mapped to the source as it was then. Absent if no map was asked for in time. */
  places?: Place[]
}

/** One call on a stack. Line and column count from 1. */
export interface Place {
  name?: string
  url: string
  line: number
  column: number
  /** A source map gave this position. Without it, the position is in the script as it was served. */
  mapped?: true
  /** The script had changed before its map could be read, so the line in the source is unknown. */
  changed?: true
  /** In older files: nothing checked that the map fits the code that ran. */
  unchecked?: true
  /** The map's `ignoreList` names it as a library's. */
  ignored?: true
  /** The text of the line, for the call site. */
  code?: string
}

export interface Call {
  /** The global type; for a miss, the one tried, or the path itself if it climbs above the root. */
  type: string
  /** As the caller wrote it. */
  path: string
  /** The calling module; the store's root for a call on the store itself, and absent when unknown. */
  from?: ModulePath
  /** Called with `root: true`. */
  root?: true
  /** As the caller passed it; absent when there was none. Read against the state just before. */
  payload?: Captured
  /** There was a payload, but it is not held, or not until the action settles. */
  payloadMissing?: true
}

export const OUTCOME_STATUSES = ['fulfilled', 'rejected', 'cut', 'unknown'] as const

export interface Outcome {
  /**
   * `cut`: it was still running when the history after it was cut off.
   * `unknown`: it returned a promise that the app may hold. Listening to that promise would mark its
   * rejection as handled, so there is no `result`, and `duration` ends at the return.
   */
  status: (typeof OUTCOME_STATUSES)[number] | UnknownName
  duration: number
  /** The newest entry when it settled; `result` is read against the state then. */
  after: number
  /** The value or the error. */
  result?: Captured
  /** The action's payload, where redaction held it back until its secrets were known. */
  payload?: Captured
  /** The page reported the rejection as unhandled. */
  unhandled?: true
}

export type Entry = KnownEntry | (EntryBase & { kind: UnknownName })

export type KnownEntry = EntryBase &
  (
    | ({ kind: 'mutation'; error?: Captured } & Call)
    /** What a mutation (its `cause`) wrote after a commit nested in it. It keeps the order exact. */
    | { kind: 'continuation'; error?: Captured }
    /** Pending until it has an outcome. */
    | ({ kind: 'action'; outcome?: Outcome } & Call)
    | ({ kind: 'miss'; wanted: 'mutation' | 'action' } & Call)
    /** Outside any mutation. `unseen` ones were found by a scan, so their time is unknown. */
    | { kind: 'write'; unseen?: true }
    | {
        kind: 'module'
        change: 'register' | 'unregister' | 'update'
        module: ModulePath
        /** Parents come first. An updated module is in both lists. */
        added: ModuleInfo[]
        removed: ModuleInfo[]
      }
    | { kind: 'replace' }
    | { kind: 'reset'; module: ModulePath }
    /** Made from the panel. */
    | { kind: 'edit' }
    /** All that changed while recording was paused. */
    | { kind: 'gap' }
    | { kind: 'warning'; message: string }
    /** Keeps the number of another store's entry, where one store has been taken out of several. */
    | { kind: 'elsewhere' }
  )

const KINDS: Record<KnownEntry['kind'], true> = {
  mutation: true,
  continuation: true,
  action: true,
  miss: true,
  write: true,
  module: true,
  replace: true,
  reset: true,
  edit: true,
  gap: true,
  warning: true,
  elsewhere: true,
}

export function isKnownEntry<Given extends { kind: string }>(
  entry: Given,
): entry is Given & { kind: KnownEntry['kind'] } {
  return Object.hasOwn(KINDS, entry.kind)
}

/** One run of a getter by the app. */
export interface GetterRun {
  type: string
  /** The newest entry when it ran. */
  after: number
  /** A state object is named by its id; any other object is an opaque label such as `Array(20)`. */
  value?: Value
  error?: string
  /** What it had read that changed since its last run: empty on a first run, absent if unknown. */
  because?: GetterReason[]
  /** The keys of `getters` that it read and that lead to no getter, as it wrote them. */
  missed?: string[]
}

export type GetterReason = { seq: number } & ({ slot: Slot } | { getter: string })
