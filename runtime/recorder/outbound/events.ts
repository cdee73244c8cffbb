/** Entries and notes in the form that leaves the page. `Masks.format` hides the secrets in their texts. */
import type { Entry, GetterReason } from '../../../model/format/entries'
import type { LogEvent } from '../../../model/format/parts'
import type { Captured, Slot } from '../../../model/format/values'
import { lastKey } from '../../../model/redaction/search-recording'
import { pointedAt } from '../../shadow/archive/pointer'
import type { Patch } from '../../shadow/patch'
import { Label, patchesOf, storedPatchesOf, type LiveEntry, type Note } from '../history/entry'
import { MISSING } from '../history/snapshot'
import type { Encoder } from './encoder'
import { encodeEvent, encodeRender, rounded } from './page-notes'

function captureOf(encoder: Encoder, held: unknown, entry: LiveEntry): Captured {
  return held === MISSING
    ? { value: encoder.label('Too large to keep') }
    : encoder.capture(held, entry)
}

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
  encoder.size += 120 + (details.trace?.length ?? 0) * (details.places ? 2 : 1)
  const patches = written && patchesOf(live).flatMap((patch) => encoder.patch(patch) ?? [])
  return {
    seq,
    kind,
    time: rounded(time),
    order: live.order,
    cause,
    trigger,
    type,
    path,
    from,
    ...details,
    ...(patches && patches.length < storedPatchesOf(live).length && { hiddenWrites: true }),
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
  if ('happened' in note) return encodeEvent(note)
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
    if ('getter' in reason) return [reason]
    const slot = slotOf(encoder, reason.patch)
    return slot ? [{ seq: reason.seq, slot }] : []
  })
  const encode = (): Captured['value'] =>
    value instanceof Label
      ? encoder.label(value.text)
      : encoder.capture(pointedAt(value), note, lastKey(type)).value
  const known = because?.length === 0 && note.because?.length ? undefined : because
  return {
    event: 'getter',
    run: {
      type,
      after,
      because: known,
      missed: note.missed,
      ...(error === undefined ? { value: encode() } : { error }),
    },
  }
}
