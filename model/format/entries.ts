import * as v from 'valibot'
import { modules } from './modules'
import {
  amount,
  callKind,
  captured,
  count,
  flag,
  modulePath,
  openName,
  openObject,
  patches,
  slot,
  value,
  words,
  type FieldsOf,
  type Schema,
} from './schemas'
import { fieldsBeyond, type UnknownFields, type UnknownName } from './unknown'
import type { Captured } from './values'

/** One call on a stack. Line and column count from 1. */
export type Place = v.InferOutput<typeof place>
export const place = v.object({
  name: words,
  url: v.string(),
  line: count,
  column: count,
  /** A source map gave this position. Without it, the position is in the script as it was served. */
  mapped: flag,
  /** The script had changed before its map could be read, so the line in the source is unknown. */
  changed: flag,
  /** In older files: nothing checked that the map fits the code that ran. */
  unchecked: flag,
  /** The map's `ignoreList` names it as a library's. */
  ignored: flag,
  /** The text of the line, for the call site. */
  code: words,
})

const base = {
  /** Counts from 1, without gaps. */
  seq: v.pipe(count, v.minValue(1)),
  /** Milliseconds since the recording's `startedAt`. */
  time: amount,
  /** Sorts it among the entries of other recordings from the same run of a program. */
  order: v.optional(count),
  /** The type of the action that made it, where that action's own entry was cut or evicted. */
  lateFrom: words,
  /** The entry that caused this one, where that is known exactly. */
  cause: v.optional(count),
  /** The id of the input that set it off, where that is known exactly. */
  trigger: v.optional(count),
  patches: v.optional(patches),
  /** It arrived while the app was in the past, so travel itself may have caused it. */
  whileInPast: flag,
  /** Larger than the whole budget: its values are not held and it cannot be stepped back across. */
  tooLarge: flag,
  /** It also wrote inside a redacted object, which no patch shows. */
  hiddenWrites: flag,
  /** The caller's raw stack, while traces are on. */
  trace: words,
  /** The frames of `trace`, mapped to the source as it was then. Absent if no map was asked for in time. */
  places: v.optional(v.array(place)),
}

export type Call = FieldsOf<typeof call>
const call = {
  /** The global type; for a miss, the one tried, or the path itself if it climbs above the root. */
  type: v.string(),
  /** As the caller wrote it. */
  path: v.string(),
  /** The calling module; the store's root for a call on the store itself, and absent when unknown. */
  from: v.optional(modulePath),
  /** Called with `root: true`. */
  root: flag,
  /** As the caller passed it; absent when there was none. Read against the state just before. */
  payload: v.optional(captured),
  /** There was a payload, but it is not held, or not until the action settles. */
  payloadMissing: flag,
}

export const OUTCOME_STATUSES = ['fulfilled', 'rejected', 'cut', 'unknown'] as const

export type Outcome = v.InferOutput<typeof outcome>
export const outcome = openObject({
  /**
   * `cut`: it was still running when the history after it was cut off.
   * `unknown`: it returned a promise that the app may hold. Listening to that promise would mark its
   * rejection as handled, so there is no `result`, and `duration` ends at the return.
   */
  status: openName<(typeof OUTCOME_STATUSES)[number]>(),
  duration: amount,
  /** The newest entry when it settled; `result` is read against the state then. */
  after: count,
  /** The value or the error. */
  result: v.optional(captured),
  /** The action's payload, where redaction held it back until its secrets were known. */
  payload: v.optional(captured),
  /** The page reported the rejection as unhandled. */
  unhandled: flag,
})

/** What each kind has beyond `base`. */
const KINDS = {
  mutation: { ...call, error: v.optional(captured) },
  /** What a mutation (its `cause`) wrote after a commit nested in it. It keeps the order exact. */
  continuation: { error: v.optional(captured) },
  /** Pending until it has an outcome. */
  action: { ...call, outcome: v.optional(outcome) },
  miss: { ...call, wanted: callKind },
  /** Outside any mutation. `unseen` ones were found by a scan, so their time is unknown. */
  write: { unseen: flag },
  module: {
    change: v.picklist(['register', 'unregister', 'update']),
    module: modulePath,
    /** Parents come first. An updated module is in both lists. */
    added: modules,
    removed: modules,
  },
  replace: {},
  reset: { module: modulePath },
  /** Made from the panel. */
  edit: {},
  /** All that changed while recording was paused. */
  gap: {},
  warning: { message: v.string() },
  /** Keeps the number of another store's entry, where one store has been taken out of several. */
  elsewhere: {},
}

const namesIn = <Name extends string>(table: Record<Name, unknown>) => Object.keys(table) as Name[]

// Not `keyof`, as the package's own types have it and must not need the schema library.
export type EntryKind = (typeof ENTRY_KINDS)[number]
export const ENTRY_KINDS = namesIn(KINDS)

type EntryBase = FieldsOf<typeof base> & {
  /** Set apart by the reader, as a field's name may mean something else on another kind of entry. */
  unknownFields?: UnknownFields
}

export type KnownEntry = {
  [Kind in EntryKind]: EntryBase & { kind: Kind } & FieldsOf<(typeof KINDS)[Kind]>
}[EntryKind]
export type Entry = KnownEntry | (EntryBase & { kind: UnknownName })

export function isKnownEntry<Given extends { kind: string }>(
  entry: Given,
): entry is Given & { kind: EntryKind } {
  return Object.hasOwn(KINDS, entry.kind)
}

/** The values that an entry holds, each with its name and the seq whose state it is read against. */
export function capturesOf(entry: Entry): [name: string, captured: Captured, seq: number][] {
  const found: ReturnType<typeof capturesOf> = []
  if ('payload' in entry && entry.payload) found.push(['payload', entry.payload, entry.seq - 1])
  if ('error' in entry && entry.error) found.push(['error', entry.error, entry.seq])
  const outcome = 'outcome' in entry ? entry.outcome : undefined
  if (outcome?.result) found.push(['result', outcome.result, outcome.after])
  return found
}

const entryWith = (fields: object): Schema<Entry> =>
  v.object({ kind: openName(), ...base, ...fields }) as Schema<Entry>
const knownEntries = new Map(
  Object.entries(KINDS).map(([kind, fields]) => [kind, entryWith(fields)]),
)
const unknownEntry = entryWith({})

export const entry: Schema<Entry> = v.lazy((given) =>
  v.pipe(
    knownEntries.get((given as Entry | undefined)?.kind ?? '') ?? unknownEntry,
    v.check(
      ({ seq, cause }) => cause === undefined || cause < seq,
      'its cause does not come before it',
    ),
    v.transform((known) => {
      const unknownFields = fieldsBeyond(known, given as object)
      return unknownFields ? { ...known, unknownFields } : known
    }),
  ),
)

export type GetterReason = v.InferOutput<typeof getterReason>
const getterReason = v.union([
  v.object({ seq: count, slot }),
  v.object({ seq: count, getter: v.string() }),
])

/** One run of a getter by the app. */
export type GetterRun = v.InferOutput<typeof getterRun>
export const getterRun = openObject({
  type: v.string(),
  /** The newest entry when it ran. */
  after: count,
  /** A state object is named by its id; any other object is an opaque label such as `Array(20)`. */
  value: v.optional(value),
  error: words,
  /** The keys of `getters` that it read and that lead to no getter, as it wrote them. */
  missed: v.optional(v.array(v.string())),
  /** What it had read that changed since its last run: empty on a first run, absent if unknown. */
  because: v.optional(v.array(getterReason)),
})
