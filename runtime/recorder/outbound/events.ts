/** Entries and notes as they leave the page. */
import type { Entry, GetterReason, Place } from '../../../model/format/entries'
import type { LogEvent } from '../../../model/format/parts'
import type { Captured, Slot } from '../../../model/format/values'
import { lastKey } from '../../../model/redaction/walk'
import type { Patch } from '../../shadow/patch'
import { Label, patchesOf, type LiveEntry, type Note } from '../history/entry'
import { MISSING } from '../history/snapshot'
import type { Encoder } from './encoder'
import { encodeEvent, encodeRender } from './page-notes'

const rounded = (ms: number): number => Math.round(ms * 1000) / 1000

function captureOf(encoder: Encoder, held: unknown, entry: LiveEntry): Captured {
  return held === MISSING
    ? { value: encoder.label('Too large to keep') }
    : encoder.capture(held, entry)
}

/** A line of source may spell out a secret. */
export const encodePlaces = (encoder: Encoder, places: Place[]): Place[] =>
  places.map((place) => (place.code ? { ...place, code: encoder.text(place.code) } : place))

/** With `withhold`, a pending action's payload waits: what is secret in it may not be known yet. */
export function encodeEntry(encoder: Encoder, live: LiveEntry, withhold: boolean): Entry {
  const { seq, kind, time, cause, trigger, type, path, from } = live.row
  const { payload, written } = live
  const {
    thrown,
    setMounted: _mount,
    initialState: _state,
    onlyInPast: _past,
    settled,
    ...details
  } = live.details ?? {}
  const missing =
    payload === MISSING || (withhold && kind === 'action' && !settled && payload !== undefined)
  encoder.size += 80 + (details.trace?.length ?? 0) * (details.places ? 2 : 1)
  const patches = written && patchesOf(live).flatMap((patch) => encoder.patch(patch) ?? [])
  return {
    seq,
    kind,
    time: rounded(time),
    order: live.order,
    cause,
    trigger,
    type: type && encoder.key(type),
    path: path && encoder.key(path),
    ...encoder.names({ from, ...details }),
    places: details.places && encodePlaces(encoder, details.places),
    ...(patches && patches.length < patchesOf(live).length && { hiddenWrites: true }),
    payload: missing || payload === undefined ? undefined : encoder.capture(payload, live),
    payloadMissing: missing || undefined,
    error: thrown && captureOf(encoder, thrown.error, live),
    patches,
  } as Entry
}

function slotOf(encoder: Encoder, patch: Patch): Slot | undefined {
  const { target, op, key } = patch
  if (encoder.hides(undefined, undefined, target.raw)) return undefined
  encoder.value(target.raw)
  if (op === 'splice') return { in: 'item', node: target.id, key: key as number }
  if (op === 'length' || op === 'scalar') return { in: 'prop', node: target.id, key: 'length' }
  return { in: op, node: target.id, key: encoder.key(key) } as Slot
}

export function encodeNote(encoder: Encoder, note: Note, withhold: boolean): LogEvent {
  const { after } = note
  encoder.size += 80
  if ('happened' in note) return encodeEvent(encoder, note)
  if ('render' in note) return encodeRender(encoder, note)
  if ('action' in note) {
    const { action, status, duration, result, unhandled } = note
    const late = withhold && action.payload !== undefined && action.payload !== MISSING
    const outcome = {
      status,
      duration: rounded(duration),
      after,
      unhandled,
      result: result === undefined ? undefined : captureOf(encoder, result, action),
      payload: late ? encoder.capture(action.payload, action) : undefined,
    }
    return { event: 'outcome', seq: action.seq, outcome }
  }
  const { type, value, error } = note
  const because = note.because?.flatMap((reason): GetterReason[] => {
    if ('getter' in reason) return [{ seq: reason.seq, getter: encoder.key(reason.getter) }]
    const slot = slotOf(encoder, reason.patch)
    return slot ? [{ seq: reason.seq, slot }] : []
  })
  const encode = (): Captured['value'] =>
    value instanceof Label
      ? encoder.label(value.text)
      : encoder.capture(value, undefined, lastKey(type)).value
  const known = because?.length === 0 && note.because?.length ? undefined : because
  return {
    event: 'getter',
    run: {
      type: encoder.key(type),
      after,
      because: known,
      missed: note.missed?.map((path) => encoder.key(path)),
      ...(error === undefined ? { value: encode() } : { error: encoder.text(error) }),
    },
  }
}
