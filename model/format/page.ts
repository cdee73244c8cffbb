/** What happened in the page around the entries: what set them off, and what they drew. */
import * as v from 'valibot'
import { EVENT_KINDS, type EventFacts } from '../events'
import { amount, count, flag, openName, openObject, slot, words, type Schema } from './schemas'

// Written out, as the package's own types have it and must not need the schema library.
interface EventBase {
  /** Counts up in the order in which the events began. */
  id: number
  /** Milliseconds since the recording's `startedAt`. */
  time: number
  /** The newest entry when it happened. */
  after: number
  /** The seq of the entry that caused it, where that is known exactly. */
  cause?: number
  /** The id of the input that set it off, where that is known exactly. */
  trigger?: number
}

export type { EventFacts }
export type PageEvent = EventBase & EventFacts

const happening = {
  id: count,
  time: amount,
  after: count,
  cause: v.optional(count),
  trigger: v.optional(count),
}

export const pageEvent = v.lazy((given) => {
  const fields = EVENT_KINDS.get((given as PageEvent | undefined)?.kind ?? '')?.fields
  return v.looseObject({ kind: openName(), ...happening, ...fields })
}) as Schema<unknown> as Schema<PageEvent>

/** A value of the state or a getter, as a component read it. `whole` is a list, or an object's keys. */
export type Reading = v.InferOutput<typeof reading>
export const reading = v.union([
  v.object({ slot }),
  v.object({ whole: count }),
  v.object({ getter: v.string() }),
])

/** The renders of one component, in one update of the screen, that the same entries caused. */
export type Render = v.InferOutput<typeof render>
export const render = openObject({
  /** What the screen's frames call it, if it changed any. */
  id: v.optional(count),
  /** The newest entry when they ran. */
  after: count,
  /** Oldest first. */
  seqs: v.pipe(v.array(count), v.minLength(1)),
  component: v.string(),
  count,
  /** Milliseconds, without the renders of its children. A first render is in its parent's time. */
  duration: amount,
  /** The component whose render caused these. Absent where they read what had changed themselves. */
  parent: words,
  /** The component is a library's, and not the app's own. A production build does not tell. */
  library: flag,
  /** How many of them were first renders. */
  mounted: v.optional(count),
  /** How many of them changed nothing in the DOM. */
  unchanged: v.optional(count),
  /** Some of what they had read that changed. */
  through: v.optional(v.array(reading)),
  /** The getters among those whose new value was equal to the old. */
  equal: v.optional(v.array(v.string())),
  /** Names some of the instances, for as long as the page lasts. */
  instances: v.array(count),
})
