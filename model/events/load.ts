import * as v from 'valibot'
import { amount } from '../format/schemas'
import { eventKind, type FactsOf } from './kind'

const texts = v.record(v.string(), v.string())

const fields = {
  /** With its origin. */
  url: v.string(),
  viewport: v.object({ width: amount, height: amount }),
  locale: v.string(),
  timeZone: v.string(),
  dark: v.boolean(),
  storage: v.object({ local: texts, session: texts, cookies: texts }),
  /** The keys of storage whose values were too large to keep. */
  leftOut: v.optional(v.array(v.string())),
  /** Set if the page had been in use before this was noted. */
  late: v.optional(v.boolean()),
}

/** How the page began. Kept only with the page option `values`. */
export type LoadFacts = FactsOf<typeof load>
export const load = eventKind('load', fields, {
  title: ({ url }) => url,
  detail: ({ viewport, locale, timeZone }) =>
    `${viewport.width} × ${viewport.height}, ${locale}, ${timeZone}`,
})
