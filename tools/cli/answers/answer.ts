/** What every question takes and gives, and the forms that several answers share. */
import { writeSnapshot } from '../../../model/files/write-snapshot'
import type { Value } from '../../../model/format/values'
import type { View } from '../../../model/replica/view'
import type { Asked } from '../recordings'

/** The arguments of a question, from the command line or from a coding agent. */
export interface Given {
  seq?: number
  /** Empty for the whole state. */
  path: unknown[]
  text?: string
  filter?: string
  depth?: number
  from?: number
  to?: number
  last?: number
  /** The words that name the recording again, as a shell takes them. */
  source?: string
}

export type Question = (asked: Asked, given: Given) => Answer

/** Only the form that is asked for is worked out. */
export interface Answer {
  lines(): string[]
  json(): unknown
}

export interface Row {
  store: string | undefined
  text(): string
  /** Lines to print under it. */
  details?(): string[]
  fields(): object
}

/** A value in the form of a state snapshot. */
export function jsonOf(view: View, value: Value | undefined): unknown {
  if (value === undefined) return undefined
  return JSON.parse(writeSnapshot(Object.create(view, { root: { value } })))
}

export function table({ namesStores }: Asked, rows: Row[]): Answer {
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
