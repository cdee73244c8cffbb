import type { WriteKind } from '../../vue/tap'
import type { Tracked } from '../../shadow/patch'
import type { LiveEntry } from '../history/entry'

/** Follows capture from outside, to join entries to what happens in the page. */
export interface CaptureObserver {
  /** One of the app's writes is about to land. */
  beforeWrite(target: Tracked, kind: WriteKind, key: unknown, value: unknown): void
  added(entry: LiveEntry): void
  /** The writes so far have gone to this entry, or to none as they changed nothing. */
  taken(entry: LiveEntry | undefined): void
}
