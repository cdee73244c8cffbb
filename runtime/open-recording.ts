import { finish } from '../model/job'
import { changesOf } from '../model/queries/diff'
import { headOf, isHeld, writesOf } from '../model/queries/entries/describe'
import { storeOf } from '../model/queries/entries/stores'
import { renderCounts } from '../model/queries/page/renders'
import { findPath, PlainReader } from '../model/queries/plain-paths'
import {
  EntryProblems,
  likeliestFirst,
  moduleProblems,
  PROBLEM_TITLES,
  type ProblemKind,
} from '../model/queries/problems/problems'
import { eventsOf, isQuietStep, stepSummary, stepTitle } from '../model/queries/steps/describe'
import { stepsOf, type StepKind } from '../model/queries/steps/steps'
import { findEntries, mistakeIn } from '../model/queries/timeline/filter'
import { KINDS } from '../model/queries/timeline/filter-terms'
import { writersOf, type Writer } from '../model/queries/writers'
import { decodeView } from '../model/replica/decode'
import type { Entry, KnownEntry } from '../model/format/entries'
import type { PageEvent } from '../model/format/page'
import { readRecording } from '../model/files/file'
import { oneStore } from '../model/replica/one-store'
import type { Recording } from '../model/replica/recording'
import type { RecordedEntry } from './recorder/history/entry'

export interface OpenedEntry extends RecordedEntry {
  /** Sorts the entries of separate recordings from one run of a program. Absent in format 1. */
  readonly order?: number
  /** The name of its store, in a recording of several. */
  readonly store?: string
  /** As it was when the call was made. */
  readonly payload?: unknown
  /** How an action ended. Absent while it is pending, and `unknown` if it returned a promise that was not followed. */
  readonly status?: 'fulfilled' | 'rejected' | 'cut' | 'unknown'
}

export interface OpenedChange {
  /** Where the value lies after the change, or lay before it if it was removed. */
  readonly path: unknown[]
  /** Undefined for a value that was added. */
  readonly before: unknown
  /** Undefined for a value that was removed. */
  readonly after: unknown
  /** The earlier path of an item that moved. */
  readonly movedFrom?: unknown[]
}

export interface OpenedProblem {
  readonly kind: ProblemKind
  readonly title: string
  readonly detail: string
  /** How many entries show it. */
  readonly count: number
  /** The newest of them, and its seq. A problem of a module or a getter names that instead. */
  readonly entry?: OpenedEntry
  readonly seq?: number
  readonly module?: readonly string[]
  readonly getter?: string
}

export interface OpenedStep {
  readonly kind: StepKind
  /** Such as `Click “Next”`. */
  readonly title: string
  /** Such as `skip 20 → 40, 2 more`. Empty if it changed no recorded state. */
  readonly summary: string
  /** When it began, in milliseconds since recording did. */
  readonly time: number
  readonly entries: readonly OpenedEntry[]
  /** Those of its entries that only followed a gesture's change of route, with no known cause. */
  readonly followed: readonly OpenedEntry[]
  /** Its inputs, requests, routes, errors and console messages. */
  readonly events: readonly Readonly<PageEvent>[]
}

export interface OpenedRecording {
  /** The names of its stores. With several, every path starts with one of these. */
  readonly stores: readonly string[]
  /**
   * One store by itself: its entries, under the same seqs, and paths from its own root.
   * @example recording.store('pinia').stateAt(12)
   */
  store(name: string): OpenedRecording
  /** Oldest first. */
  readonly entries: readonly OpenedEntry[]
  /** The page's inputs, requests, routes and errors, oldest first. Empty unless it was watched. */
  readonly events: readonly Readonly<PageEvent>[]
  /**
   * What the user did and what happened by itself, as the timeline lists it, oldest first.
   * @example recording.steps.map(({ title }) => title)
   */
  readonly steps: readonly OpenedStep[]
  /** The components that rendered because of an entry and of all that it caused, by name. */
  renders(seq: number): { component: string; count: number }[]
  /** A new copy of the state just after an entry. 0 is the oldest state in the file. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the caller knows its state's type
  stateAt<State = any>(seq: number): State
  /** What an entry changed. For an action, what each entry that it caused did, in order. */
  changes(seq: number): OpenedChange[]
  /**
   * The entries that wrote the value that is at a path just after `seq`, newest first.
   * @example recording.writers(['cart', 'lines', 0, 'quantity'])
   */
  writers(path: readonly unknown[], seq?: number): OpenedEntry[]
  /**
   * The entries that the timeline's filter keeps, oldest first.
   * @example recording.find('is:failed')
   */
  find(filter: string): OpenedEntry[]
  /** What the panel lists under Problems. */
  problems(): OpenedProblem[]
}

function open(recording: Recording, entry: Entry): OpenedEntry {
  const { seq, kind, time, cause, order } = entry as KnownEntry
  const store = !recording.onlyStore && storeOf(recording, entry)
  const opened: OpenedEntry = {
    seq,
    kind,
    time,
    ...(cause && { cause }),
    ...(recording.page.event(entry.trigger) && { trigger: entry.trigger }),
    ...(order !== undefined && { order }),
    ...(store && { store: store.name }),
  }
  if (!('type' in entry)) return opened
  const { type, path, from, payload } = entry
  Object.assign(
    opened,
    { type, path, from },
    entry.kind === 'action' && entry.outcome && { status: entry.outcome.status },
  )
  if (!payload) return opened
  return Object.defineProperty(opened, 'payload', {
    enumerable: true,
    get: () => decodeView(recording.captured(payload, seq - 1)),
  })
}

/** The seq to read for one that a caller gave. */
export function momentOf({ oldest, newest }: Recording, seq: number): number {
  if (!Number.isInteger(seq) || seq > newest || (seq !== 0 && seq < oldest)) {
    throw new RangeError(
      `The recording has no state for entry ${String(seq)}. It holds ${oldest} to ${newest}.`,
    )
  }
  return Math.max(seq, oldest)
}

/** The entry for a seq that a caller gave, if its changes are held. */
export function heldEntry(recording: Recording, seq: number): Entry {
  const { oldest, newest } = recording
  const entry = Number.isInteger(seq) ? recording.entry(seq) : undefined
  if (!entry || !isHeld(recording, entry)) {
    const held = newest > oldest ? `those of ${oldest + 1} to ${newest}` : 'none'
    const given = typeof seq === 'number' ? seq : JSON.stringify(seq)
    throw new RangeError(`The recording has no changes for entry ${given}. It holds ${held}.`)
  }
  return entry
}

function changes(recording: Recording, seq: number): OpenedChange[] {
  return writesOf(recording, heldEntry(recording, seq)).flatMap((each) => {
    const before = new PlainReader(recording.at(each - 1))
    const after = new PlainReader(recording.at(each))
    return changesOf(recording, each).map((change) => ({
      path: (change.kind === 'removed' ? before : after).path(change.path!),
      before: before.value(change.before),
      after: after.value(change.after),
      ...(change.movedFrom && { movedFrom: before.path(change.movedFrom) }),
    }))
  })
}

function renders(recording: Recording, seq: number): ReturnType<typeof renderCounts> {
  if (Number.isInteger(seq) && recording.entry(seq)) return renderCounts(recording, seq)
  const first = recording.entries[0]?.seq
  const held = first ? `${first} to ${recording.newest}` : 'none'
  const given = typeof seq === 'number' ? seq : JSON.stringify(seq)
  throw new RangeError(`The recording has no entry ${given}. It holds ${held}.`)
}

export function writersAt(recording: Recording, keys: readonly unknown[], seq: number): Writer[] {
  if (!Array.isArray(keys))
    throw new TypeError(`A path is an array of keys, such as ['cart', 'lines', 0].`)
  const { path, missing } = findPath(recording.at(seq), keys)
  const list = path ? finish(writersOf(recording, path, seq)).list : []
  // A key that was deleted has writers. One that has none is a slip.
  if (missing && !list.length) throw new RangeError(`After entry ${seq}, ${missing}.`)
  return list
}

function writers(recording: Recording, keys: readonly unknown[], seq: number): Entry[] {
  const list = writersAt(recording, keys, seq)
  return [...new Set(list.map((writer) => headOf(recording, recording.entry(writer.seq)!)))]
}

function find(recording: Recording, filter: string): Entry[] {
  if (typeof filter !== 'string') throw new TypeError(`A filter is text, such as 'is:failed'.`)
  const kinds = new Set([...KINDS, ...recording.entries.map(({ kind }) => kind)])
  kinds.delete('continuation')
  kinds.delete('elsewhere')
  const mistake = mistakeIn(filter, [...kinds])
  if (mistake) throw new SyntaxError(mistake)
  return findEntries(recording, filter)
}

/**
 * Reads a recording file, with no app and no Vue.
 * @example openRecording(readFileSync('bug.treeline.json')).stateAt(12)
 */
export function openRecording(file: string | ArrayBuffer | ArrayBufferView): OpenedRecording {
  return answersOf(finish(readRecording(file)))
}

/** The recording of the store that a caller named. */
export function namedStore(recording: Recording, name: string): Recording {
  const store = recording.stores.find((each) => each.name === name)
  if (store) return oneStore(recording, store)
  const names = recording.stores.map((each) => JSON.stringify(each.name)).join(', ')
  throw new RangeError(`No store is called ${JSON.stringify(name)}. The stores are: ${names}.`)
}

export function answersOf(recording: Recording): OpenedRecording {
  const entries = recording.entries.flatMap((entry) =>
    entry.kind === 'elsewhere' ? [] : open(recording, entry),
  )
  const bySeq = new Map(entries.map((entry) => [entry.seq, entry]))
  const opened = ({ seq }: { seq: number }): OpenedEntry => bySeq.get(seq)!
  let steps: OpenedStep[] | undefined
  return {
    stores: recording.stores.map(({ name }) => name),
    store: (name) => answersOf(namedStore(recording, name)),
    entries,
    events: recording.page.events,
    get steps() {
      return (steps ??= stepsOf(recording)
        .all.filter((step) => !isQuietStep(recording, step))
        .map((step) => ({
          kind: step.kind,
          title: stepTitle(recording, step),
          summary: finish(stepSummary(recording, [step])),
          time: step.start.time,
          entries: step.seqs.flatMap((seq) => bySeq.get(seq) ?? []),
          followed: step.followed.flatMap((seq) => bySeq.get(seq) ?? []),
          events: [...step.inputs, ...eventsOf(recording, step)].sort((a, b) => a.id - b.id),
        })))
    },
    renders: (seq) => renders(recording, seq),
    stateAt<State>(seq: number) {
      const view = recording.at(momentOf(recording, seq))
      return new PlainReader(view).value(view.root) as State
    },
    changes: (seq) => changes(recording, seq),
    writers: (path, seq = recording.newest) =>
      writers(recording, path, momentOf(recording, seq)).map(opened),
    find: (filter) => find(recording, filter).map(opened),
    problems: () =>
      likeliestFirst([
        ...finish(moduleProblems(recording, recording.newest)),
        ...finish(new EntryProblems(recording).update()),
      ]).map(({ kind, detail, count, place }) => ({
        kind,
        title: PROBLEM_TITLES[kind],
        detail,
        count,
        ...place,
        ...('seq' in place && { entry: opened(place) }),
      })),
  }
}
