/** A recording as steps: what the user did, and what happened by itself, each with all that it caused. */
import type { Entry } from '../../format/entries'
import type { PageEvent } from '../../format/page'
import { countWhile } from '../../lists'
import type { Recording } from '../../replica/recording'
import type { InputEvent } from '../page/describe'

/**
 * `background` is work with no known cause. `unwatched` is all that came before the page was
 * watched, of which it is not known what the user did.
 */
export type StepKind = 'load' | 'gesture' | 'navigation' | 'background' | 'unwatched'

export interface Step {
  /** The same in each copy of a recording. */
  readonly id: string
  kind: StepKind
  /** The newest entry when it began, and the time. */
  readonly start: { after: number; time: number }
  /** A gesture's DOM events. These three lists are oldest first. */
  readonly inputs: InputEvent[]
  /** Its entries. Those of a slow action may come after later steps have begun. */
  seqs: number[]
  /** Those of a gesture's entries that only came as its navigation settled, with no known cause. */
  followed: number[]
  /** The ids of its other events. */
  events: number[]
}

type Happening = Entry | PageEvent

/**
 * Work with no known cause joins a step of these kinds until there has been a pause of `pause`
 * milliseconds, and for `most` at most. A gesture takes such work only once it has changed the route.
 */
const SETTLING = {
  load: { pause: 1000, most: 10_000 },
  navigation: { pause: 300, most: 5000 },
  background: { pause: 300, most: Infinity },
}

export const isTyping = ({ inText, key, type }: InputEvent): boolean =>
  type === 'input' ? !!inText : !!inText && !key && /^(key|beforeinput)/.test(type)

const isOnSame = (one: InputEvent, other: InputEvent): boolean =>
  one.element === other.element && one.label === other.label && one.component === other.component

export class Steps {
  /** In the order in which they began. */
  all: Step[] = []
  private readonly bySeq = new Map<number, Step>()
  private readonly byEvent = new Map<number, Step>()
  private lastGesture: Step | undefined
  /** The step that takes work with no known cause. */
  private settling:
    { step: Step; pause: number; until: number; active: number; requests: number[] } | undefined
  private first = 0
  private next = 0
  private lastEvent = 0

  constructor(private readonly recording: Recording) {}

  ofEntry(seq: number): Step | undefined {
    return this.bySeq.get(seq)
  }

  ofEvent(id: number): Step | undefined {
    return this.byEvent.get(id)
  }

  /** Takes in what the recording has gained. */
  update(): this {
    const { recording } = this
    const { events } = recording.page
    this.dropEvicted()
    let at = countWhile(events, ({ id }) => id <= this.lastEvent)
    for (;;) {
      for (; at < events.length && events[at]!.after < this.next; at++) {
        this.lastEvent = events[at]!.id
        this.addEvent(events[at]!)
      }
      const entry = recording.entry(this.next)
      if (!entry) return this
      const step = this.stepFor(entry)
      step.seqs.push(entry.seq)
      const isLinked =
        entry.trigger !== undefined ||
        (this.bySeq.has(entry.cause ?? -1) && step.followed.lastIndexOf(entry.cause!) < 0)
      if (step.kind === 'gesture' && !isLinked) step.followed.push(entry.seq)
      this.bySeq.set(this.next++, step)
    }
  }

  private addEvent(event: PageEvent): void {
    if (event.kind === 'input') return void this.addInput(event)
    // Nuxt starts its app once the document is complete. A load noted before any store is still the page's own.
    if (event.kind === 'load' && event.late && event.time >= 0) return
    const { kind } = event
    const step = kind === 'load' ? this.beginLoad(event) : this.stepFor(event)
    step.events.push(event.id)
    this.byEvent.set(event.id, step)
    // A search box that keeps its text in the address has not left the page.
    const navigates = kind === 'route' && step.kind !== 'load' && !step.inputs.some(isTyping)
    if (navigates) this.settle(step, 'navigation', event.time)
    if (kind === 'request' && step === this.settling?.step) this.settling.requests.push(event.id)
  }

  private addInput(input: InputEvent): Step {
    const known = this.byEvent.get(input.id)
    if (known) return known
    let step = this.byEvent.get(input.partOf ?? -1)
    if (!step) {
      const last = this.lastGesture?.inputs.at(-1)
      const goesOn =
        last && isOnSame(last, input) && (input.second || (isTyping(last) && isTyping(input)))
      step = this.lastGesture = goesOn ? this.lastGesture! : this.begin('gesture', input)
      this.settling = undefined
    }
    step.inputs.push(input)
    this.byEvent.set(input.id, step)
    return step
  }

  /** A store may be made a moment before the page is watched. */
  private beginLoad(event: PageEvent): Step {
    const [first] = this.all
    const step = first?.kind === 'unwatched' ? first : this.begin('load', event)
    step.kind = 'load'
    return this.settle(step, 'load', event.time)
  }

  private stepFor(happening: Happening): Step {
    const input = this.recording.page.event(happening.trigger)
    const step =
      this.bySeq.get(happening.cause ?? -1) ??
      (input?.kind === 'input' ? this.addInput(input) : this.stepWithoutCause(happening))
    if (step === this.settling?.step) this.settling.active = happening.time
    return step
  }

  private stepWithoutCause(happening: Happening): Step {
    const { kind, time } = happening
    if (!this.lastEvent) return this.all[0] ?? this.begin('unwatched', happening)
    const step = this.isSettling(time) ? this.settling!.step : undefined
    // A router redirects as a page loads. Any other route is news.
    if (kind === 'route') return step?.kind === 'load' ? step : this.begin('navigation', happening)
    return step ?? this.settle(this.begin('background', happening), 'background', time)
  }

  private isSettling(time: number): boolean {
    if (!this.settling) return false
    const { pause, until, active, requests } = this.settling
    const hasJustEnded = (id: number): boolean => {
      const request = this.recording.page.event(id)
      if (request?.kind !== 'request' || request.duration === undefined) return false
      const since = time - request.time - request.duration
      // The two times are read a moment apart.
      return since > -1 && since <= pause
    }
    return time <= until && (time - active <= pause || requests.slice(-50).some(hasJustEnded))
  }

  private settle(step: Step, as: keyof typeof SETTLING, time: number): Step {
    const { pause, most } = SETTLING[as]
    const requests = step.events.slice(-50)
    this.settling = { step, pause, until: time + most, active: time, requests }
    return step
  }

  private begin(kind: StepKind, first: Happening): Step {
    const [id, after] =
      'seq' in first ? [`#${first.seq}`, first.seq - 1] : [`@${first.id}`, first.after]
    const start = { after, time: first.time }
    const step = { id, kind, start, inputs: [], seqs: [], followed: [], events: [] }
    this.all.push(step)
    return step
  }

  private dropEvicted(): void {
    const { entries, newest, page } = this.recording
    const first = entries[0]?.seq ?? newest + 1
    if (first <= this.first) return
    for (let seq = this.first; seq < Math.min(first, this.next); seq++) this.bySeq.delete(seq)
    for (const id of this.byEvent.keys()) if (!page.event(id)) this.byEvent.delete(id)
    this.all = this.all.filter((step) => {
      step.seqs = step.seqs.filter((seq) => seq >= first)
      step.followed = step.followed.filter((seq) => seq >= first)
      step.events = step.events.filter((id) => page.event(id))
      const isHeld = step.seqs.length || step.events.length || page.event(step.inputs.at(-1)?.id)
      if (!isHeld && step === this.settling?.step) this.settling = undefined
      if (!isHeld && step === this.lastGesture) this.lastGesture = undefined
      return isHeld
    })
    this.first = first
    this.next = Math.max(this.next, first)
  }
}

const known = new WeakMap<Recording, Steps>()

/** Each entry and event is read once, however often this is called. */
export function stepsOf(recording: Recording): Steps {
  if (!known.has(recording)) known.set(recording, new Steps(recording))
  return known.get(recording)!.update()
}
