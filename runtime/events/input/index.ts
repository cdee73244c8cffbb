/** Records the user's inputs, and knows which of them is being handled. */
import type { InputFacts } from '../../../model/events/input'
import { attempt, tried } from '../../../model/attempt'
import { nextOrder } from '../../recorder/history/ids'
import { undoAll, type Undo } from '../../replace'
import { listen } from '../listen'
import { describe, elementOf, keyOf } from './describe'
import { Gestures, type Gesture } from './gestures'

/** Recorded even if they set nothing off. */
const ALWAYS = ['click', 'dblclick', 'auxclick', 'contextmenu', 'drop', 'input']
/** Only while a pointer is down. All those of one drag are one input. */
const MOVES = ['pointermove', 'mousemove', 'touchmove', 'drag', 'dragover']
const TYPES = [
  ...ALWAYS,
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend'],
  ...['pointercancel', 'dragstart', 'dragend'],
  ...['keydown', 'keypress', 'keyup', 'beforeinput', 'change', 'paste', 'cut'],
  ...['submit', 'reset'],
]
/** Only while a pointer or a key is down, as a script moves the focus too. */
const FOCUS = ['focus', 'blur', 'focusin', 'focusout']
const MODIFIERS = /(^|\+)(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/

export interface Input {
  readonly facts: InputFacts
  /** What the clock said. */
  readonly at: number
  readonly gesture: Gesture
  /** Given when it is first recorded. */
  id?: number
}

export function idOf(input: Input): number {
  if (input.id !== undefined) return input.id
  input.id = nextOrder()
  if (input.gesture.first === undefined) input.gesture.first = input.id
  else input.facts.partOf = input.gesture.first
  return input.id
}

export class Inputs {
  /** The events being dispatched, outermost first. One handler may send another event. */
  private heard: Event[] = []
  private readonly gestures = new Gestures()
  private readonly gestureOf = new WeakMap<Event, Gesture>()
  /** By event or, for moves, by gesture. */
  private readonly known = new WeakMap<object, Input>()
  private link: { href: string; click: Input } | undefined

  /** `repeatOf` says how a test repeats an event, where that is wanted. */
  constructor(private readonly repeatOf?: (event: Event) => InputFacts['gesture']) {}

  watch(record: (input: Input) => void): Undo {
    return undoAll([
      listen([...TYPES, ...MOVES, ...FOCUS], (event) => void attempt(() => this.hear(event))),
      // What the picker and the overlay stop at the window is not meant for the app.
      listen(
        [...ALWAYS, 'keydown', 'pointerup'],
        (event) => void attempt(() => this.isWanted(event) && record(this.inputOf(event))),
        document,
      ),
    ])
  }

  /** The input whose handlers are running, or the microtasks that they queued. */
  current(): Input | undefined {
    const event = this.heard.find(({ eventPhase }) => eventPhase) ?? this.unheard()
    return event && this.inputOf(event)
  }

  /** The click on a link to the present address, if the user has done nothing since. A router may first load code. */
  linkToHere(): Input | undefined {
    const { link } = this
    // A router often sends a link on to its first child, as from `/news` to `/news/1`.
    const leadsHere = link && `${location.href}/`.startsWith(`${link.href}/`)
    if (leadsHere && link.click.gesture === this.gestures.last) return link.click
    // The address has gone elsewhere, so a later return to the link's is not its doing.
    return (this.link = undefined)
  }

  private hear(event: Event): void {
    const { type } = event
    if (MOVES.includes(type) && !this.gestures.move(event)) return
    if (FOCUS.includes(type) && !this.gestures.last?.isDown) return
    this.heard = [...this.heard.filter(({ eventPhase }) => eventPhase), event]
    const outer = this.heard.length > 1 ? this.gestureOf.get(this.heard[0]!) : undefined
    this.gestureOf.set(event, outer ?? this.gestures.take(event))
    const href = type === 'click' && !outer && elementOf(event)?.closest('a')?.href
    if (href) this.link = { href, click: this.inputOf(event) }
  }

  private isWanted(event: Event): boolean {
    const gesture = this.gestureOf.get(event)
    const { localName } = event.target as Element
    // Firefox sends a key's `input` from within its `keypress`.
    const isNested = this.heard[0] !== event && !event.isTrusted
    if (!gesture || isNested || String(localName).startsWith('treeline-')) return false
    if (event.type === 'pointerup') return gesture.dragged
    return event.type !== 'keydown' || !MODIFIERS.test(keyOf(event) ?? 'Shift')
  }

  private inputOf(event: Event): Input {
    const gesture = this.gestureOf.get(event) ?? { isDown: false, dragged: false }
    const key = MOVES.includes(event.type) ? gesture : event
    if (!this.known.has(key)) {
      const at = performance.now()
      const isDrag = gesture.dragged && event.type !== 'drop'
      // A form's fields can hide its methods, and this runs inside the app's own call.
      const read = tried(() => describe(event, isDrag ? gesture.target : undefined))
      const facts: InputFacts = read ?? { kind: 'input', type: event.type, element: 'an element' }
      facts.gesture = tried(() => this.repeatOf?.(event))
      if (gesture.dragged) facts.dragged = true
      if (event.isTrusted === false) facts.scripted = true
      if (event.type !== 'dblclick' && event instanceof MouseEvent && event.detail === 2)
        facts.second = true
      this.known.set(key, { facts, at, gesture })
    }
    return this.known.get(key)!
  }

  /** An event does not reach the window from a detached element or, for some types, a shadow root. */
  private unheard(): Event | undefined {
    if (this.heard.length) this.heard = []
    const { event } = globalThis
    return event && TYPES.includes(event.type) ? event : undefined
  }
}
