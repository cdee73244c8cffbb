import type { ObjectEntries } from 'valibot'
import type { FieldsOf } from '../format/schemas'

interface Wording<Facts> {
  title(facts: Facts): string
  /** A line under the title. */
  detail?(facts: Facts): string | undefined
  /** How it ended, in a word. */
  ending?(facts: Facts): string
  failed?(facts: Facts): boolean
}

/** All that files, the panel and the command line know of one kind of page event. */
export interface EventKind<Facts> extends Wording<Facts> {
  kind: string
  /** The schema of each. Their types are left out, as the package's own must not need the schema library. */
  fields: object
}

export type FactsOf<Kind> = Kind extends EventKind<infer Facts> ? Facts : never

export const eventKind = <Kind extends string, Fields extends ObjectEntries>(
  kind: Kind,
  fields: Fields,
  wording: Wording<FieldsOf<Fields>>,
): EventKind<{ kind: Kind } & FieldsOf<Fields>> => ({ kind, fields, ...wording })
