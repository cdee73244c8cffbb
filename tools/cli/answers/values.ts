/** `writers` and `state`: the value at a path. */
import { inspect } from 'node:util'
import type { Entry } from '../../../model/format/entries'
import { headOf } from '../../../model/queries/entries/describe'
import { writerSummary } from '../../../model/queries/entries/summary'
import { findPath, PlainReader } from '../../../model/queries/plain-paths'
import { originLines, originOf } from '../../../model/queries/story'
import type { Writer } from '../../../model/queries/writers'
import type { Recording } from '../../../model/replica/recording'
import { locate } from '../../../model/replica/reading'
import { momentOf, writersAt } from '../../../runtime/open-recording'
import type { Asked } from '../recordings'

import { jsonOf, table, type Answer, type Given, type Row } from './answer'
import { entryRow } from './log'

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

export function writers(asked: Asked, { path: keys, seq, last }: Given): Answer {
  const { recording } = asked
  const moment = momentOf(recording, seq ?? recording.newest)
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

/** JSON in which what lies deeper is only named. */
function pruned(json: unknown, depth: number): unknown {
  if (typeof json !== 'object' || !json) return json
  if (depth === 0) return Array.isArray(json) ? `[Array(${json.length})]` : '[Object]'
  if (Array.isArray(json)) return json.map((each) => pruned(each, depth - 1))
  return Object.fromEntries(
    Object.entries(json).map(([key, each]) => [key, pruned(each, depth - 1)]),
  )
}

export function state(asked: Asked, { seq, path: keys, depth }: Given): Answer {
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
