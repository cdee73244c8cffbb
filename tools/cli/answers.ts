/** The model's answers, each as lines of text and as JSON. */
import { inspect } from 'node:util'
import { writeSnapshot } from '../../model/files/write-snapshot'
import type { Entry } from '../../model/format/entries'
import type { Value } from '../../model/format/values'
import { finish } from '../../model/job'
import type { Change } from '../../model/queries/changes'
import { changesOf } from '../../model/queries/diff'
import {
  failureText,
  formatElapsed,
  isCall,
  kindOf,
  writesOf,
} from '../../model/queries/entries/describe'
import { nameOf, summaryOf } from '../../model/queries/entries/summary'
import { mergeRecordings } from '../../model/queries/merge'
import { pathText, preview } from '../../model/queries/preview'
import { overwriteOf } from '../../model/queries/problems/overwrites'
import type { Recording } from '../../model/replica/recording'
import type { StatePath, View } from '../../model/replica/view'
import { answersOf, heldEntry, momentOf } from '../../runtime/open-recording'
import type { Store } from './recordings'

/** Only the form that is asked for is worked out. */
export interface Answer {
  lines(): string[]
  json(): unknown
}

interface Row {
  text(): string
  fields(): object
}

/** A value in the form of a state snapshot. */
function jsonOf(view: View, value: Value | undefined): unknown {
  if (value === undefined) return undefined
  return JSON.parse(writeSnapshot(Object.create(view, { root: { value } })))
}

/** Asks each store. One that has no such entry or path is passed over, unless none has. */
function askEach<Result>(
  stores: Store[],
  ask: (recording: Recording) => Result,
): [Store, Result][] {
  const reasons: string[] = []
  const results = stores.flatMap((store): [Store, Result][] => {
    try {
      return [[store, ask(store.recording)]]
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      reasons.push(store.name ? `${store.name}: ${error.message}` : error.message)
      return []
    }
  })
  if (results.length === 0) throw new RangeError(reasons.join(' '))
  return results
}

function table(rows: [Store, Row][]): Answer {
  const width = rows.reduce((most, [{ name = '' }]) => Math.max(most, name.length), 0)
  return {
    lines: () =>
      rows.map(([{ name }, row]) => (name ? `${name.padEnd(width)}  ` : '') + row.text()),
    json: () => rows.map(([{ name }, row]) => ({ store: name, ...row.fields() })),
  }
}

const tableOf = (stores: Store[], ask: (recording: Recording) => Row[]): Answer =>
  table(
    askEach(stores, ask).flatMap(([store, rows]) => rows.map((row): [Store, Row] => [store, row])),
  )

function entryRow(recording: Recording, entry: Entry): Row {
  const { seq, kind, time, cause } = entry
  const facts = () => ({
    name: nameOf(recording, entry),
    summary: finish(summaryOf(recording, entry, true)),
    status: entry.kind === 'action' ? (entry.outcome?.status ?? 'pending') : undefined,
    error: failureText(recording, entry, 200),
    overwrites: overwriteOf(recording, entry)?.lost,
  })
  return {
    text() {
      const { name, summary, status, error, overwrites } = facts()
      const ending = status === 'unknown' ? 'outcome unknown' : status !== 'fulfilled' && status
      const notes = [
        cause && `from #${cause}`,
        error ? `failed: ${error}` : ending,
        overwrites && `overwrites #${overwrites}`,
      ].filter(Boolean)
      const number = `#${seq}`.padEnd(String(recording.newest).length + 1)
      const cells = [number, formatElapsed(time), kindOf(recording, entry).padEnd(8), name, summary]
      return [...cells, notes.length && `(${notes.join(', ')})`].filter(Boolean).join('  ')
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

export function log(stores: Store[], filter: string): Answer {
  const kept = new Map(
    stores.map((store) => {
      const seqs = new Set(
        answersOf(store.recording)
          .find(filter)
          .map(({ seq }) => seq),
      )
      return [store.recording, { store, seqs }]
    }),
  )
  return table(
    mergeRecordings([...kept.keys()]).entries.flatMap(({ recording, entry }): [Store, Row][] => {
      const { store, seqs } = kept.get(recording)!
      return seqs.has(entry.seq) ? [[store, entryRow(recording, entry)]] : []
    }),
  )
}

function changeRow(recording: Recording, seq: number, change: Change): Row {
  const [before, after] = [recording.at(seq - 1), recording.at(seq)]
  const { kind, movedFrom } = change
  const view = kind === 'removed' ? before : after
  const keysOf = (at: View, path: StatePath): unknown[] => path.map(({ key }) => jsonOf(at, key))
  return {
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
      return `#${seq}  ${pathText(view, change.path!)}  ${what[kind]}`
    },
    fields: () => ({
      seq,
      kind,
      path: keysOf(view, change.path!),
      before: jsonOf(before, change.before),
      after: jsonOf(after, change.after),
      movedFrom: movedFrom && keysOf(before, movedFrom),
    }),
  }
}

export const changes = (stores: Store[], seq: number): Answer =>
  tableOf(stores, (recording) =>
    writesOf(recording, heldEntry(recording, seq)).flatMap((each) =>
      changesOf(recording, each).map((change) => changeRow(recording, each, change)),
    ),
  )

export const writers = (stores: Store[], path: unknown[], at: number | undefined): Answer =>
  tableOf(stores, (recording) =>
    answersOf(recording)
      .writers(path, at)
      .map(({ seq }) => entryRow(recording, recording.entry(seq)!)),
  )

export const problems = (stores: Store[]): Answer =>
  tableOf(stores, (recording) =>
    answersOf(recording)
      .problems()
      .map(({ entry: _, ...problem }) => ({
        text() {
          const { title, detail, count, seq } = problem
          return `${seq ? `#${seq}  ` : ''}${title}: ${detail}${count > 1 ? ` (${count} times)` : ''}`
        },
        fields: () => problem,
      })),
  )

export function state(stores: Store[], seq: number | undefined): Answer {
  const moments = askEach(stores, (recording) => momentOf(recording, seq ?? recording.newest))
  const whole = (read: (recording: Recording, at: number) => unknown): unknown => {
    const states = moments.map(([{ name, recording }, at]) => [name, read(recording, at)] as const)
    return states[0]![0] === undefined ? states[0]![1] : Object.fromEntries(states)
  }
  return {
    lines() {
      const value = whole((recording, at) => answersOf(recording).stateAt(at))
      const options = {
        depth: null,
        maxArrayLength: null,
        maxStringLength: null,
        customInspect: false,
      }
      return inspect(value, options).split('\n')
    },
    json: () => whole((recording, at) => jsonOf(recording.at(at), recording.at(at).root)),
  }
}
