/** The inputs and requests behind an entry, and what a render read. */
import type { InputFacts } from '../../events/input'
import type { RequestFacts } from '../../events/request'
import type { Entry } from '../../format/entries'
import type { PageEvent, Reading } from '../../format/page'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { pathOfPlace } from '../changes'
import { pathText } from '../preview'

export type InputEvent = PageEvent & InputFacts

export function inputOf(
  recording: Recording,
  { trigger }: { trigger?: number },
): InputEvent | undefined {
  const event = recording.page.event(trigger)
  return event?.kind === 'input' ? event : undefined
}

/** The requests that an action made, or that a write's action had made by then. */
export function requestsBefore(recording: Recording, entry: Entry): (PageEvent & RequestFacts)[] {
  const isAction = entry.kind === 'action'
  return recording.page
    .causedBy(isAction ? entry.seq : (entry.cause ?? 0))
    .flatMap((event) =>
      event.kind === 'request' && (isAction || event.after < entry.seq) ? event : [],
    )
}

/** Undefined for a getter, and for an object that is not in the state. */
export function pathOfReading(view: View, reading: Reading): StatePath | undefined {
  if ('getter' in reading) return undefined
  if ('whole' in reading) return view.pathOf(reading.whole)
  return pathOfPlace(view, reading.slot)
}

export interface NamedReading {
  text: string
  place: { getter: string } | { path: StatePath; seq: number }
}

/** Each once, as they were just after `seq`. */
export function nameReadings(
  recording: Recording,
  readings: Reading[],
  seq: number,
): NamedReading[] {
  const view = recording.at(seq)
  const named = readings.flatMap((reading): NamedReading[] => {
    if ('getter' in reading) return [{ text: reading.getter, place: reading }]
    const path = seq < recording.oldest ? undefined : pathOfReading(view, reading)
    return path
      ? [{ text: path.length ? pathText(view, path) : 'state', place: { path, seq } }]
      : []
  })
  return [
    ...new Map(named.map((each) => [`${'getter' in each.place} ${each.text}`, each])).values(),
  ]
}
