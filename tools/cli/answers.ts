/** The model's answers, each as lines of text and as JSON. */
import { inspect } from 'node:util'
import { endingText, eventTitle } from '../../model/events'
import { writeSnapshot } from '../../model/files/write-snapshot'
import type { Entry } from '../../model/format/entries'
import type { PageEvent } from '../../model/format/page'
import type { Value } from '../../model/format/values'
import { finish } from '../../model/job'
import type { Change } from '../../model/queries/changes'
import { changesOf } from '../../model/queries/diff'
import {
  failureText,
  formatElapsed,
  headOf,
  isCall,
  kindOf,
  writesOf,
} from '../../model/queries/entries/describe'
import { nameOf, summaryOf, writerSummary } from '../../model/queries/entries/summary'
import { storeOf, storeOfPath } from '../../model/queries/entries/stores'
import { findPath } from '../../model/queries/plain-paths'
import { findEvents } from '../../model/queries/timeline/filter'
import { pathText, preview } from '../../model/queries/preview'
import { overwriteOf } from '../../model/queries/problems/overwrites'
import type { Recording } from '../../model/replica/recording'
import type { StatePath, View } from '../../model/replica/view'
import { answersOf, heldEntry, momentOf, writersAt } from '../../runtime/open-recording'
import type { Asked } from './recordings'

/** Only the form that is asked for is worked out. */
export interface Answer {
  lines(): string[]
  json(): unknown
}

interface Row {
  store: string | undefined
  text(): string
  fields(): object
}

/** A value in the form of a state snapshot. */
function jsonOf(view: View, value: Value | undefined): unknown {
  if (value === undefined) return undefined
  return JSON.parse(writeSnapshot(Object.create(view, { root: { value } })))
}

function table({ namesStores }: Asked, rows: Row[]): Answer {
  const width = rows.reduce((most, { store = '' }) => Math.max(most, store.length), 0)
  return {
    lines: () =>
      rows.map(({ store = '', text }) => (namesStores ? `${store.padEnd(width)}  ` : '') + text()),
    json: () =>
      rows.map(({ store, fields }) => ({ store: namesStores ? store : undefined, ...fields() })),
  }
}

/** The columns that entries and events share. */
function lineOf(
  recording: Recording,
  number: string,
  time: number,
  kind: string,
  rest: unknown[],
  notes: unknown[],
): string {
  const note = notes.filter(Boolean).join(', ')
  const cells = [
    number.padEnd(String(recording.newest).length + 1),
    formatElapsed(time),
    kind.padEnd(8),
    ...rest,
  ]
  return [...cells, note && `(${note})`].filter(Boolean).join('  ')
}

function eventRow(recording: Recording, event: PageEvent): Row {
  const { time, kind, cause } = event
  const action = recording.entry(cause ?? 0)
  return {
    store: action && storeOf(recording, action)?.name,
    text: () =>
      lineOf(
        recording,
        '',
        time,
        kind,
        [eventTitle(event), endingText(event)],
        [cause && `from #${cause}`],
      ),
    fields: () => event,
  }
}

function entryRow(recording: Recording, entry: Entry, summary?: string): Row {
  const { seq, kind, time, cause } = entry
  const facts = () => ({
    name: nameOf(recording, entry),
    summary: summary ?? finish(summaryOf(recording, entry, true)),
    status: entry.kind === 'action' ? (entry.outcome?.status ?? 'pending') : undefined,
    error: failureText(recording, entry, 200),
    overwrites: overwriteOf(recording, entry)?.lost,
  })
  return {
    store: storeOf(recording, entry)?.name,
    text() {
      const { name, summary, status, error, overwrites } = facts()
      const ending = status === 'unknown' ? 'outcome unknown' : status !== 'fulfilled' && status
      const notes = [
        cause && `from #${cause}`,
        error ? `failed: ${error}` : ending,
        overwrites && `overwrites #${overwrites}`,
      ]
      return lineOf(recording, `#${seq}`, time, kindOf(recording, entry), [name, summary], notes)
    },
    fields() {
      const call = isCall(entry) ? entry : undefined
      const payload = call?.payload && recording.captured(call.payload, seq - 1)
      return {
        ...{ seq, kind, time, cause, type: call?.type },
        payload: payload && jsonOf(payload, payload.root),
        ...facts(),
      }
    },
  }
}

export function log(asked: Asked, filter: string): Answer {
  const { recording } = asked
  const entries = answersOf(recording)
    .find(filter)
    .map(({ seq }): [number, Row] => [seq, entryRow(recording, recording.entry(seq)!)])
  // An event stands after the entry that was the newest when it began.
  const events = findEvents(recording, filter).map((event): [number, Row] => [
    event.after + 0.5,
    eventRow(recording, event),
  ])
  return table(
    asked,
    [...entries, ...events].sort(([a], [b]) => a - b).map(([, row]) => row),
  )
}

function changeRow(recording: Recording, seq: number, change: Change): Row {
  const [before, after] = [recording.at(seq - 1), recording.at(seq)]
  const { kind } = change
  const inStore = (path: StatePath): StatePath => (recording.onlyStore ? path : path.slice(1))
  const [path, movedFrom] = [inStore(change.path!), change.movedFrom && inStore(change.movedFrom)]
  const view = kind === 'removed' ? before : after
  const keysOf = (at: View, path: StatePath): unknown[] => path.map(({ key }) => jsonOf(at, key))
  return {
    store: storeOfPath(recording, change.path!)?.name,
    text() {
      const [was, now] = [preview(before, change.before), preview(after, change.after)]
      const moved = movedFrom ? `moved from ${pathText(before, movedFrom)}` : 'reordered'
      const what = {
        added: `+ ${now}`,
        removed: `− ${was}`,
        moved,
        changed: `${was} → ${now}`,
        replaced: '',
      }
      return `#${seq}  ${pathText(view, path)}  ${what[kind]}`
    },
    fields: () => ({
      seq,
      kind,
      path: keysOf(view, path),
      before: jsonOf(before, change.before),
      after: jsonOf(after, change.after),
      movedFrom: movedFrom && keysOf(before, movedFrom),
    }),
  }
}

export function changes(asked: Asked, seq: number): Answer {
  const { recording } = asked
  const rows = writesOf(recording, heldEntry(recording, seq)).flatMap((each) =>
    changesOf(recording, each).map((change) => changeRow(recording, each, change)),
  )
  return table(asked, rows)
}

/** A path may leave out its store's name, and then stands for that path in each store that has it. */
function pathsMeantBy(recording: Recording, keys: unknown[], seq: number): unknown[][] {
  const view = recording.at(seq)
  const has = (path: unknown[]): boolean => !findPath(view, path).missing
  if (recording.onlyStore || has(keys)) return [keys]
  const paths = recording.stores.map(({ name }) => [name, ...keys])
  if (paths.some(has)) return paths.filter(has)
  return [paths.find((path) => has(path.slice(0, 2))) ?? keys]
}

export function writers(asked: Asked, keys: unknown[], at: number | undefined): Answer {
  const { recording } = asked
  const moment = momentOf(recording, at ?? recording.newest)
  const found = pathsMeantBy(recording, keys, moment).flatMap((path) =>
    writersAt(recording, path, moment),
  )
  const rows = new Map<number, Row>()
  for (const writer of found.sort((a, b) => b.seq - a.seq)) {
    const entry = headOf(recording, recording.entry(writer.seq)!)
    if (!rows.has(entry.seq))
      rows.set(entry.seq, entryRow(recording, entry, writerSummary(recording, writer)))
  }
  return table(asked, [...rows.values()])
}

export function problems(asked: Asked): Answer {
  const { recording } = asked
  const rows = answersOf(recording)
    .problems()
    .map(({ entry, ...problem }): Row => ({
      store: entry?.store ?? recording.storeAt(problem.module ?? [])?.name,
      text() {
        const { title, detail, count, seq } = problem
        return `${seq ? `#${seq}  ` : ''}${title}: ${detail}${count > 1 ? ` (${count} times)` : ''}`
      },
      fields: () => problem,
    }))
  return table(asked, rows)
}

export function state({ recording, namesStores }: Asked, seq: number | undefined): Answer {
  const at = momentOf(recording, seq ?? recording.newest)
  const { onlyStore } = recording
  const named = (value: unknown): unknown =>
    namesStores && onlyStore ? { [onlyStore.name]: value } : value
  const options = { depth: null, maxArrayLength: null, maxStringLength: null, customInspect: false }
  return {
    lines: () => inspect(named(answersOf(recording).stateAt(at)), options).split('\n'),
    json: () => named(jsonOf(recording.at(at), recording.at(at).root)),
  }
}
