/** `log`: the entries and the events, a line for each. */
import { endingText, eventTitle } from '../../../model/events'
import type { Entry } from '../../../model/format/entries'
import type { PageEvent } from '../../../model/format/page'
import { finish } from '../../../model/job'
import {
  failureText,
  formatElapsed,
  isCall,
  kindOf,
  payloadOf,
} from '../../../model/queries/entries/describe'
import { nameOf, summaryOf } from '../../../model/queries/entries/summary'
import { storeOf } from '../../../model/queries/entries/stores'
import { findEvents } from '../../../model/queries/timeline/filter'
import { overwriteOf } from '../../../model/queries/problems/overwrites'
import { formatLocation, traceOf } from '../../../model/queries/traces/frames'
import type { Recording } from '../../../model/replica/recording'
import { answersOf } from '../../../runtime/open-recording'
import type { Asked } from '../recordings'

import { jsonOf, table, type Answer, type Given, type Row } from './answer'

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

export function entryRow(recording: Recording, entry: Entry, summary?: string): Row {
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

export function log(asked: Asked, given: Given): Answer {
  const { filter = '', from = 0, to = Infinity, last = Infinity } = given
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
