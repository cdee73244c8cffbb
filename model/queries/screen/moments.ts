/** Entries and frames in one order. A moment's position is the sum of its two numbers, so it never changes. */
import type { Moment, ScreenFrame } from '../../format/screen'
import type { ScreenLog } from '../../replica/screen-log'
import { countWhile } from '../../lists'

/** A recording, or the page's own history. */
export interface Span {
  readonly oldest: number
  readonly newest: number
  readonly screen: ScreenLog
}

/** Time enough for a transition to end. What changes later is not the entry's doing. */
const SETTLING_MS = 500

export const positionOf = ({ seq, frame }: Moment): number => seq + frame

export const lastMoment = ({ newest, screen }: Span): Moment => ({
  seq: newest,
  frame: screen.newest,
})

export function firstMoment({ oldest, screen }: Span): Moment {
  const [first] = screen.frames
  const frame = screen.lastWhile(({ after }) => after < oldest) ?? first
  return { seq: oldest, frame: frame && frame.after <= oldest ? frame.number : 0 }
}

/** The nearest moment that is held. */
export function momentAt(span: Span, position: number): Moment {
  const first = firstMoment(span)
  if (position <= positionOf(first)) return first
  const { frames } = span.screen
  const count = countWhile(frames, ({ after, number }) => after + number <= position)
  const frame = frames[count - 1]?.number ?? 0
  const seq = Math.min(position - frame, frames[count]?.after ?? Infinity, span.newest)
  return { seq: Math.max(seq, span.oldest), frame }
}

/** When an entry had been drawn. If the next entry came first, the screen is still the earlier one. */
export function momentAfter({ screen: { frames } }: Span, seq: number): Moment {
  let count = countWhile(frames, ({ after }) => after < seq)
  const end = (frames[count]?.time ?? 0) + SETTLING_MS
  const settles = (next?: ScreenFrame): boolean =>
    next?.after === seq && !next.input && next.time <= end
  while (settles(frames[count])) count++
  return { seq, frame: frames[count - 1]?.number ?? 0 }
}

/** Just before something that happened in the page. */
export function momentBefore({ screen }: Span, event: { after: number; time: number }): Moment {
  const frame = screen.lastWhile(
    ({ after, time }) => after < event.after || (after === event.after && time < event.time),
  )
  return { seq: event.after, frame: frame?.number ?? 0 }
}

/** A panel has no frames until the whole of a long history has arrived, so 0 stands for the entry's own. */
export const frameToShow = (span: Span, { seq, frame }: Moment): number =>
  frame || momentAfter(span, seq).frame
