/** A getter's value as the app holds it, for the panel. */
import type { Command, GetterReading } from '../../model/messages/commands'
import { isObject, kindOf, rawOf, type Fields } from '../writes/kinds'
import type { Encoder } from './encoder'
import { lastKey } from './events'
import type { Reader } from './reader'
import type { Recorder } from './recorder'
import { takeSnapshot } from './snapshot'

const MOST_BYTES = 500_000

/** The panel asks after each batch, and copying a large value each time would slow the app. */
const stamps = new WeakMap<Encoder, Map<string, { value: WeakRef<object>; stamp: number }>>()
let nextStamp = 0

export function readGetter(
  { adapter, history, travel, watcher, redaction }: Recorder,
  reader: Reader,
  type: string,
  { run, held }: Command<'readGetters'>,
): GetterReading {
  const { status, last } = adapter.readGetter(type, run)
  const reading = { type, status, at: travel.cursor ?? history.newest }
  // A stale value's objects have moved on, and would not show what it was.
  if (!last || (status === 'stale' && 'value' in last && isObject(last.value))) return reading

  const [field, value] = 'value' in last ? ['value', last.value] : ['error', last.error]
  const known = stamps.get(reader.encoder) ?? new Map()
  const sent = known.get(type)
  if (sent && held?.includes(sent.stamp) && isObject(value) && sent.value.deref() === value)
    return { ...reading, stamp: sent.stamp }

  /** What is reactive may change with no run of the getter, so a copy of it would not stay true. */
  let stays = field === 'value' && isObject(value)
  function isSent(object: object): boolean {
    const target = watcher.graph.get(object)
    if (reader.has(target)) return true
    if (target || rawOf(object) !== object || kindOf(object as Fields) === 'ref') stays = false
    return false
  }
  const snapshot = takeSnapshot(value, isSent, MOST_BYTES)
  redaction?.learn()
  redaction?.learnSnapshot(snapshot)
  const stamp = stays ? nextStamp++ : undefined
  if (stamp === undefined) known.delete(type)
  else stamps.set(reader.encoder, known.set(type, { value: new WeakRef(value as Fields), stamp }))
  return { ...reading, stamp, [field]: reader.encoder.capture(snapshot, undefined, lastKey(type)) }
}
