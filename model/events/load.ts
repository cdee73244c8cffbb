import * as v from 'valibot'
import type { PageStorage } from '../format/replay'
import type { EventKind } from './kind'

/** How the page began. Kept only with the page option `values`. */
export interface LoadFacts {
  kind: 'load'
  /** With its origin. */
  url: string
  viewport: { width: number; height: number }
  locale: string
  timeZone: string
  dark: boolean
  storage: PageStorage
  /** The keys of storage whose values were too large to keep. */
  leftOut?: string[]
  /** Set if the page had been in use before this was noted. */
  late?: boolean
}

const size = v.pipe(v.number(), v.finite())
const texts = v.record(v.string(), v.string())

export const load: EventKind<LoadFacts> = {
  fields: {
    url: v.string(),
    viewport: v.object({ width: size, height: size }),
    locale: v.string(),
    timeZone: v.string(),
    dark: v.boolean(),
    storage: v.object({ local: texts, session: texts, cookies: texts }),
    leftOut: v.optional(v.array(v.string())),
    late: v.optional(v.boolean()),
  },
  title: ({ url }) => url,
  detail: ({ viewport, locale, timeZone }) =>
    `${viewport.width} × ${viewport.height}, ${locale}, ${timeZone}`,
}
