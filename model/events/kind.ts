import type { GenericSchema } from 'valibot'

/** All that files, the panel and the command line know of one kind of page event. */
export interface EventKind<Facts> {
  fields: { [Name in Exclude<keyof Facts, 'kind'>]: GenericSchema<unknown, Facts[Name]> }
  title(facts: Facts): string
  /** A line under the title. */
  detail?(facts: Facts): string | undefined
  /** How it ended, in a word. */
  ending?(facts: Facts): string
  failed?(facts: Facts): boolean
}
