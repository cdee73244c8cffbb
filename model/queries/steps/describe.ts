/** A step in the user's words. */
import { eventTitle, hasFailed } from '../../events'
import type { Entry } from '../../format/entries'
import type { PageEvent } from '../../format/page'
import type { Job } from '../../job'
import type { Recording } from '../../replica/recording'
import { failureOf, isHotUpdate, isPending } from '../entries/describe'
import { nameOf, summaryOfSpans, type Span } from '../entries/summary'
import type { InputEvent } from '../page/describe'
import { overwriteOf } from '../problems/overwrites'
import { isTyping, type Step } from './steps'

/** By DOM event. The first of these that a gesture has says what it was. */
const VERBS = new Map([
  ['contextmenu', 'Right-click'],
  ['auxclick', 'Middle-click'],
  ['dblclick', 'Double-click'],
  ['click', 'Click'],
  ['drop', 'Drop on'],
  ['paste', 'Paste in'],
  ['cut', 'Cut in'],
  ['input', 'Change'],
  ['change', 'Change'],
  ['submit', 'Submit'],
  ['reset', 'Reset'],
])

const LONGEST_TYPED = 24

function targetText({ label, icon, element, component }: InputEvent): string {
  if (label) return `“${label}”`
  const thing = icon ?? element.replace(/^(div|span)[.#]([^.]+).*/, '$2')
  return component ? `${thing} in ${component.replace(/\/index$/, '')}` : thing
}

function gestureTitle(inputs: InputEvent[]): string {
  const first = inputs[0]!
  const key = inputs.find((input) => input.key)
  if (key)
    return `Press ${key.key}${key.label ? ` ${key.inText ? 'in' : 'on'} “${key.label}”` : ''}`
  const typing = inputs.findLast(isTyping)
  if (typing) {
    const { typed, secret } =
      inputs.findLast(({ gesture }) => gesture?.typed !== undefined)?.gesture ?? {}
    if (typed === '') return `Empty ${targetText(typing)}`
    const isShort = typed && !secret && typed.length <= LONGEST_TYPED
    return `Type ${isShort ? `${JSON.stringify(typed)} ` : ''}in ${targetText(typing)}`
  }
  const drag = inputs.find(({ dragged }) => dragged)
  if (drag) return `Drag ${targetText(drag)}`
  const choice = inputs.find(({ type, element }) => type === 'input' && /^select\b/.test(element))
  if (choice) return `Choose in ${targetText(choice)}`
  for (const [type, verb] of VERBS) {
    const input = inputs.find((each) => each.type === type)
    if (input) return `${verb} ${targetText(input)}`
  }
  return first.type.startsWith('key') ? 'Press a key' : `Press ${targetText(first)}`
}

/** Whether an entry by itself tells nothing: a module that came or went, or a call that ended and wrote nothing. */
export function isQuiet(recording: Recording, entry: Entry): boolean {
  if (entry.kind === 'module') return !isHotUpdate(entry)
  if (entry.kind === 'elsewhere') return true
  if (entry.patches?.length || entry.tooLarge || entry.hiddenWrites) return false
  if (entry.kind === 'action') return ['fulfilled', 'unknown'].includes(entry.outcome?.status ?? '')
  if (entry.kind === 'continuation') return !entry.error
  const isQuietPiece = (each: Entry): boolean =>
    each.kind !== 'continuation' || isQuiet(recording, each)
  return (
    entry.kind === 'mutation' && !entry.error && recording.caused(entry.seq).every(isQuietPiece)
  )
}

export const eventsOf = (recording: Recording, step: Step): PageEvent[] =>
  step.events.flatMap((id) => recording.page.event(id) ?? [])

/** The first thing in a step that tells something. For an entry, the outermost call that led to it. */
function leadOf(recording: Recording, step: Step): Entry | PageEvent | undefined {
  const event = recording.page.event(step.events[0])
  const seq = step.seqs.find((each) => !isQuiet(recording, recording.entry(each)!))
  let lead = seq === undefined || (event && event.after < seq) ? event : recording.entry(seq)
  while (lead && recording.entry(lead.cause ?? 0)) lead = recording.entry(lead.cause!)
  return lead
}

/** Whether a step is folded away: nobody asked for it, and it holds only quiet entries. */
export const isQuietStep = (recording: Recording, step: Step): boolean =>
  step.kind === 'background' && !leadOf(recording, step)

/** The address to which a step led. */
export function routeOf(recording: Recording, step: Step): string | undefined {
  const event = eventsOf(recording, step).findLast(({ kind }) => /^(route|load)$/.test(kind))
  return event && eventTitle(event).replace(/^\w+:\/\/[^/]*/, '')
}

/** The timeline asks for every step's title with each batch. */
const titles = new WeakMap<Step, { count: number; title: string }>()

export function stepTitle(recording: Recording, step: Step): string {
  switch (step.kind) {
    case 'gesture':
      if (titles.get(step)?.count !== step.inputs.length)
        titles.set(step, { count: step.inputs.length, title: gestureTitle(step.inputs) })
      return titles.get(step)!.title
    case 'load':
      return `Page load ${routeOf(recording, step) ?? ''}`.trim()
    case 'navigation':
      return `Go to ${routeOf(recording, step) ?? 'another address'}`
    case 'unwatched':
      return 'Before the first recorded event'
    case 'background': {
      const lead = leadOf(recording, step) ?? recording.entry(step.seqs[0] ?? 0)
      return !lead ? 'Evicted' : 'seq' in lead ? nameOf(recording, lead) : eventTitle(lead)
    }
  }
}

/** The stretches of the history in which only these entries changed the state. A module's coming and going is left out. */
export function spansOf(recording: Recording, seqs: readonly number[]): Span[] {
  const writes = (seq: number): boolean => !!recording.entry(seq)?.patches?.length
  const spans: Span[] = []
  for (const seq of seqs) {
    if (seq <= recording.oldest || !writes(seq) || recording.entry(seq)!.kind === 'module') continue
    const last = spans.at(-1)
    let from = seq - 1
    while (last && from > last[1] && !writes(from)) from--
    if (from === last?.[1]) last[1] = seq
    else spans.push([seq - 1, seq])
  }
  return spans
}

export const seqsOf = (steps: readonly Step[]): number[] =>
  steps.flatMap(({ seqs }) => seqs).sort((a, b) => a - b)

/**
 * `skip 20 → 40, 3 more`: what some steps changed in all. Empty if that is nothing. What only
 * followed a gesture is told apart.
 */
export function* stepSummary(recording: Recording, steps: readonly Step[]): Job<string> {
  const seqs = seqsOf(steps)
  const followed = new Set(steps.flatMap((step) => step.followed))
  const partOf = (follows: boolean): Job<string> =>
    summaryOfSpans(
      recording,
      spansOf(
        recording,
        seqs.filter((seq) => followed.has(seq) === follows),
      ),
    )
  const [own, later] = [yield* partOf(false), yield* partOf(true)]
  return [own, later && `followed by ${later}`].filter(Boolean).join('; ')
}

export interface StepMarks {
  /** Errors, and calls and requests that failed. */
  failures: number
  /** The console's warnings, and calls that resolve to nothing. */
  warnings: number
  race: boolean
  pending: boolean
}

export function* marksOf(recording: Recording, steps: readonly Step[]): Job<StepMarks> {
  const marks = { failures: 0, warnings: 0, race: false, pending: false }
  for (const step of steps) {
    for (const seq of step.seqs) {
      if (seq % 256 === 0) yield { done: seq, total: recording.newest }
      const entry = recording.entry(seq)
      if (!entry) continue
      if (entry.kind !== 'continuation' && failureOf(recording, entry)) marks.failures++
      if (entry.kind === 'miss' || entry.kind === 'warning') marks.warnings++
      marks.pending ||= isPending(entry)
      marks.race ||= entry.cause !== undefined && !!overwriteOf(recording, entry)?.laterCall
    }
    for (const event of eventsOf(recording, step)) {
      if (hasFailed(event)) marks.failures++
      else if (event.kind === 'console') marks.warnings++
      marks.pending ||= isPending(event)
    }
  }
  return marks
}
