/** A pin keeps one value in view, whichever moment the panel shows. */
import type { Value } from '../../format/values'
import { locate } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import { pathText } from '../preview'
import { samePath } from '../writers'
import { lastSeen, type ValueAt } from './follow'
import { valueAt } from './follower'

export interface Pin extends ValueAt {
  /** The id of the recording in which `seq` counts. In any other, the pin has only its keys. */
  recording: string
}

export const newPin = (recording: Recording, value: ValueAt): Pin => ({
  ...value,
  recording: recording.info.id,
})

/** Where each pin was last drawn in the present, for the recording that comes next. */
const latest = new WeakMap<Pin, ValueAt['path']>()

/** After a reload or a cleared history, a pin takes the first value that it finds at its keys. */
export function settlePin(recording: Recording, pin: Pin): Pin {
  const { newest } = recording
  if (pin.recording === recording.info.id) {
    latest.set(pin, lastSeen(recording, pin, newest).path)
    return pin
  }
  const found = locate(recording.at(newest), latest.get(pin) ?? pin.path)
  return found ? newPin(recording, { path: found.path, seq: newest }) : pin
}

export interface PinReading {
  label: string
  value: Value | undefined
  /** Why it has no value. */
  absence: string | undefined
  /** The value, for a look at its writers. */
  seen: ValueAt
}

export function readPin(recording: Recording, pin: Pin, seq: number): PinReading {
  const view = recording.at(seq)
  if (pin.recording !== recording.info.id) {
    const path = latest.get(pin) ?? pin.path
    return { label: pathText(view, path), value: undefined, absence: 'absent', seen: { path, seq } }
  }
  const { leftAt, ...seen } = lastSeen(recording, pin, seq)
  const label = pathText(recording.at(seen.seq), seen.path)
  if (leftAt !== undefined) {
    const absence = seq >= leftAt ? `left the state in #${leftAt}` : `not there until #${leftAt}`
    return { label, value: undefined, absence, seen }
  }
  const value = valueAt(view, seen.path)
  return { label, value, absence: value === undefined ? 'absent' : undefined, seen }
}

/** The pin that is on a value, if any. */
export function pinOn(
  recording: Recording,
  pins: readonly Pin[],
  { path, seq }: ValueAt,
): Pin | undefined {
  return pins.find((pin) => {
    if (pin.recording !== recording.info.id) return false
    const seen = lastSeen(recording, pin, seq)
    return seen.leftAt === undefined && samePath(seen.path, path)
  })
}
