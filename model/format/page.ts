/** What happened in the page around the entries: what set them off, and what they drew. */
import type { EventFacts } from '../events'
import type { Slot } from './values'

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

/** A value of the state or a getter, as a component read it. `whole` is a list, or an object's keys. */
export type Reading = { slot: Slot } | { whole: number } | { getter: string }

/** The renders of one component, in one update of the screen, that the same entries caused. */
export interface Render {
  /** What the screen's frames call it, if it changed any. */
  id?: number
  /** The newest entry when they ran. */
  after: number
  /** Oldest first. */
  seqs: number[]
  component: string
  count: number
  /** Milliseconds, without the renders of its children. A first render is in its parent's time. */
  duration: number
  /** The component whose render caused these. Absent where they read what had changed themselves. */
  parent?: string
  /** The component is a library's, and not the app's own. A production build does not tell. */
  library?: true
  /** How many of them were first renders. */
  mounted?: number
  /** How many of them changed nothing in the DOM. */
  unchanged?: number
  /** Some of what they had read that changed. */
  through?: Reading[]
  /** The getters among those whose new value was equal to the old. */
  equal?: string[]
  /** Names some of the instances, for as long as the page lasts. */
  instances: number[]
}
