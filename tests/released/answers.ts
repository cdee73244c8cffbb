/** What an opened recording says, as data that JSON can hold. The wording of problems is left out. */
import { inspect } from 'node:util'
import { described } from './apps'

/** Unlike `described`, this shows classes, holes and the like. */
const exact = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true })

/** The shop's state as an app and its redacted recording both have it. */
export const withoutToken = (cart) => described(cart).replace(/ token: '.*?',/, '')

const seqs = (entries) => entries.map(({ seq }) => seq)

function unlessRefused(ask) {
  try {
    return ask()
  } catch (error) {
    return error.name
  }
}

export const rowsIn = ({ entries }) =>
  entries.map((entry) =>
    'payload' in entry ? { ...entry, payload: described(entry.payload) } : entry,
  )

export const answersIn = (file) => ({
  entries: rowsIn(file),
  events: file.events,
  first: exact(file.stateAt(0)),
  last: exact(file.stateAt(file.entries.at(-1).seq)),
  changes: seqs(file.entries).map((seq) => unlessRefused(() => exact(file.changes(seq)))),
  renders: seqs(file.entries).map((seq) => file.renders(seq)),
  writers: ['found', 'lines', 'token'].map((key) =>
    unlessRefused(() => seqs(file.writers(['cart', key]))),
  ),
  found: ['is:failed', 'moss'].map((filter) => seqs(file.find(filter))),
  problems: file.problems().map(({ kind, count, seq }) => [kind, count, seq ?? null]),
})
