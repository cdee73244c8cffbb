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
  countOf,
  failureText,
  formatElapsed,
  headOf,
  isCall,
  kindOf,
  payloadOf,
  writesOf,
} from '../../model/queries/entries/describe'
import { nameOf, summaryOf, writerSummary } from '../../model/queries/entries/summary'
import { storeOf, storeOfPath } from '../../model/queries/entries/stores'
import { findPath, PlainReader } from '../../model/queries/plain-paths'
import { findEvents } from '../../model/queries/timeline/filter'
import { pathText, preview } from '../../model/queries/preview'
import { overwriteOf } from '../../model/queries/problems/overwrites'
import { listedSteps, originLines, originOf, stepLine, storyOf } from '../../model/queries/story'
import { formatLocation, traceOf } from '../../model/queries/traces/frames'
import type { Writer } from '../../model/queries/writers'
import type { Recording } from '../../model/replica/recording'
import { locate } from '../../model/replica/reading'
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
  /** Lines to print under it. */
  details?(): string[]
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
      rows.flatMap(({ store = '', text, details }) => [
        (namesStores ? `${store.padEnd(width)}  ` : '') + text(),
        ...(details?.() ?? []).map((line) => `    ${line}`),
      ]),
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
        [
          eventTitle(event),
          endingText(event),
          kind === 'request' &&
            event.duration !== undefined &&
            `at ${formatElapsed(time + event.duration)}`,
        ],
        [cause && `from #${cause}`, kind === 'error' && event.source && `at ${event.source}`],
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
      const { callSite } = traceOf(entry)
      const ending = status === 'unknown' ? 'outcome unknown' : status !== 'fulfilled' && status
      const notes = [
        cause && `from #${cause}`,
        error ? `failed: ${error}` : ending,
        overwrites && `overwrites #${overwrites}`,
        callSite && `at ${formatLocation(callSite)}`,
      ]
      return lineOf(recording, `#${seq}`, time, kindOf(recording, entry), [name, summary], notes)
    },
    fields() {
      const call = isCall(entry) ? entry : undefined
      const payload = payloadOf(recording, entry)
      return {
        ...{ seq, kind, time, cause, type: call?.type },
        payload: payload && jsonOf(payload, payload.root),
        ...facts(),
      }
    },
  }
}

export function summary({ recording }: Asked, file: string): Answer {
  const lines = storyOf(recording, file)
  return { lines: () => lines, json: () => lines }
}

export function steps({ recording }: Asked): Answer {
  return {
    lines: () => listedSteps(recording).map((step) => stepLine(recording, step)),
    json: () =>
      answersOf(recording).steps.map(({ entries, events: _, ...step }) => ({
        ...step,
        seqs: entries.map(({ seq }) => seq),
      })),
  }
}

export interface Range {
  from?: number
  to?: number
  last?: number
}

export function log(asked: Asked, filter: string, range: Range): Answer {
  const { from = 0, to = Infinity, last = Infinity } = range
  const { recording } = asked
  const entries = answersOf(recording)
    .find(filter)
    .map(({ seq }): [number, Row] => [seq, entryRow(recording, recording.entry(seq)!)])
  // An event stands after the entry that was the newest when it began.
  const events = findEvents(recording, filter).map((event): [number, Row] => [
    event.after + 0.5,
    eventRow(recording, event),
  ])
  // What came just before the first entry may have set it off.
  const rows = [...entries, ...events]
    .filter(([place]) => place > from - 1 && place < to + 1)
    .sort(([a], [b]) => a - b)
    .map(([, row]) => row)
  return table(asked, rows.slice(Math.max(0, rows.length - last)))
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

/** Whether one path lies inside the other. A path may leave out its store's name. */
function meets(keys: unknown[], wanted: unknown[], storeKeys: number): boolean {
  const meetsFrom = (start: number): boolean =>
    wanted.every((key, at) => start + at >= keys.length || String(keys[start + at]) === String(key))
  return meetsFrom(0) || (keys.length > storeKeys && meetsFrom(storeKeys))
}

export function changes(asked: Asked, seq: number, keys: unknown[], depth = Infinity): Answer {
  const { recording } = asked
  const storeKeys = recording.onlyStore ? 0 : 1
  const rows: Row[] = []
  const counted = new Map<string, { count: number }>()
  for (const each of writesOf(recording, heldEntry(recording, seq))) {
    const view = recording.at(each)
    for (const change of changesOf(recording, each)) {
      const path = change.path!
      if (
        !meets(
          path.map(({ key }) => key),
          keys,
          storeKeys,
        )
      )
        continue
      const row = changeRow(recording, each, change)
      const above = path.slice(storeKeys, storeKeys + keys.length + depth)
      const name = `#${each}  ${pathText(view, above)}`
      const tally = counted.get(`${row.store} ${name}`)
      if (above.length === path.length - storeKeys) rows.push(row)
      else if (tally) tally.count++
      else {
        const fields = {
          seq: each,
          kind: 'inside',
          path: above.map(({ key }) => jsonOf(view, key)),
          count: 1,
        }
        counted.set(`${row.store} ${name}`, fields)
        rows.push({
          ...row,
          text: () => `${name}  ${countOf(fields.count, 'change')} inside`,
          fields: () => fields,
        })
      }
    }
  }
  return table(asked, rows)
}

/** A path may leave out its store and its module, and then stands for that path in each that has it. */
function pathsMeantBy(recording: Recording, keys: unknown[], seq: number): unknown[][] {
  const view = recording.at(seq)
  const has = (path: unknown[]): boolean => !findPath(view, path).missing
  if (has(keys)) return [keys]
  const under = (holders: readonly { path: readonly string[] }[]): unknown[][] =>
    holders.map(({ path }) => [...path, ...keys])
  const [inStores, inModules] = [under(recording.stores), under(recording.modulesAt(seq))]
  if (inStores.some(has)) return inStores.filter(has)
  // Its first key is there, so the rest may be what an earlier state had.
  const begun = inStores.find((path) => has(path.slice(0, path.length - keys.length + 1)))
  return begun ? [begun] : inModules.some(has) ? inModules.filter(has) : [keys]
}

function writerRow(recording: Recording, entry: Entry, writer: Writer): Row {
  const row = entryRow(recording, entry, writerSummary(recording, writer))
  const { seq, before, value } = writer
  return {
    ...row,
    details: () => originLines(originOf(recording, entry)),
    fields: () => ({
      ...row.fields(),
      before: jsonOf(recording.at(seq - 1), before),
      after: jsonOf(recording.at(seq), value),
      ...originOf(recording, entry),
    }),
  }
}

export function writers(
  asked: Asked,
  keys: unknown[],
  at: number | undefined,
  last?: number,
): Answer {
  const { recording } = asked
  const moment = momentOf(recording, at ?? recording.newest)
  const found = pathsMeantBy(recording, keys, moment).flatMap((path) =>
    writersAt(recording, path, moment),
  )
  const rows = new Map<number, Row>()
  for (const writer of found.sort((a, b) => b.seq - a.seq)) {
    const entry = headOf(recording, recording.entry(writer.seq)!)
    if (!rows.has(entry.seq)) rows.set(entry.seq, writerRow(recording, entry, writer))
  }
  return table(asked, [...rows.values()].slice(0, last))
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

/** JSON in which what lies deeper is only named. */
function pruned(json: unknown, depth: number): unknown {
  if (typeof json !== 'object' || !json) return json
  if (depth === 0) return Array.isArray(json) ? `[Array(${json.length})]` : '[Object]'
  if (Array.isArray(json)) return json.map((each) => pruned(each, depth - 1))
  return Object.fromEntries(
    Object.entries(json).map(([key, each]) => [key, pruned(each, depth - 1)]),
  )
}

export function state(
  asked: Asked,
  seq: number | undefined,
  keys: unknown[],
  depth?: number,
): Answer {
  const { recording, namesStores } = asked
  const at = momentOf(recording, seq ?? recording.newest)
  const view = recording.at(at)
  const paths = pathsMeantBy(recording, keys, at)
  if (paths.length > 1)
    throw new RangeError(
      `Begin the path with a store's name: ${paths.map((path) => path.slice(0, -keys.length).join('.')).join(' or ')}.`,
    )
  const { path, missing } = findPath(view, paths[0]!)
  if (missing) throw new RangeError(`After entry ${at}, ${missing}.`)
  const { value } = locate(view, path!)!
  const name = namesStores && !keys.length ? recording.onlyStore?.name : undefined
  const named = (inner: unknown): unknown => (name === undefined ? inner : { [name]: inner })
  const limits =
    depth === undefined
      ? { depth: null, maxArrayLength: null, maxStringLength: null }
      : { depth: depth - (name === undefined ? 1 : 0), maxArrayLength: 10, maxStringLength: 200 }
  return {
    lines: () =>
      inspect(named(new PlainReader(view).value(value)), { ...limits, customInspect: false }).split(
        '\n',
      ),
    json: () =>
      named(depth === undefined ? jsonOf(view, value) : pruned(jsonOf(view, value), depth)),
  }
}
