/** A recording's inputs, as the fewest gestures that have the same effect. */
import type { Gesture } from '../../../events/gesture'
import { append, countWhile } from '../../../lists'
import type { Recording } from '../../../replica/recording'
import type { InputEvent } from '../../page/describe'
import { bugsOf } from '../../problems/bugs'

export interface Move {
  /** Its place among the page's events. */
  order: number
  time: number
  gesture: Gesture
}

/** One press or keystroke sends several events. A drag or a double click is known only at the last. */
function moveOf(parts: InputEvent[]): Move {
  const chosen =
    parts.find(({ gesture }) => /^(drag|dblclick|select|upload)$/.test(gesture!.action)) ??
    parts[0]!
  return { order: chosen.id, time: chosen.time, gesture: chosen.gesture! }
}

const sameTarget = ({ gesture: a }: Move, { gesture: b }: Move): boolean =>
  !!a.target && a.target.css === b.target?.css

/**
 * The places in the page's order that typing must not be joined across: where something went wrong,
 * and where something began or ended that a later input can overtake.
 */
function breaksOf(recording: Recording): number[] {
  const events = recording.page.events.flatMap((event) => {
    if (event.kind === 'request') return [event.id, event.ended ?? event.id]
    return event.kind === 'error' ? event.id : []
  })
  const faulty = new Set(
    bugsOf(recording).flatMap(({ kind, seq }) => (kind === 'error' ? [] : seq)),
  )
  const entries = recording.entries.flatMap((entry) => {
    const isAsync = entry.kind === 'action' && entry.outcome?.after !== entry.seq
    return isAsync || faulty.has(entry.seq) ? (entry.order ?? []) : []
  })
  return [...events, ...entries].sort((a, b) => a - b)
}

export function movesOf(recording: Recording): Move[] {
  const presses = new Map<number, InputEvent[]>()
  for (const event of recording.page.events)
    if (event.kind === 'input' && event.gesture) append(presses, event.partOf ?? event.id, event)
  const breaks = breaksOf(recording)
  const breaksBefore = ({ order }: Move): number => countWhile(breaks, (each) => each < order)

  function replaces(move: Move, last: Move | undefined): boolean {
    if (!last || !sameTarget(last, move)) return false
    const [was, is] = [last.gesture.action, move.gesture.action]
    if (is === 'dblclick') return was === 'click'
    return is === 'fill' && /^(fill|click)$/.test(was) && breaksBefore(last) === breaksBefore(move)
  }

  const moves: Move[] = []
  for (const move of [...presses.values()].map(moveOf)) {
    while (replaces(move, moves.at(-1))) {
      const replaced = moves.pop()!
      // Typing changes the name of some fields, and the test must find the field as it was.
      move.gesture = { ...move.gesture, target: replaced.gesture.target }
    }
    const { hover } = move.gesture
    if (hover) {
      const gesture = { action: 'hover', target: hover.target }
      moves.push({ order: move.order - 0.5, time: move.time - hover.before, gesture })
    }
    moves.push(move)
  }
  return moves
}
