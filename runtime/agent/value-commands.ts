/** The commands that name one value of the state by its path. */
import {
  identityOf,
  ROOT_KEY,
  sameValue,
  type Captured,
  type Slot,
} from '../../model/format/values'
import { decodeCaptured } from '../../model/replica/decode'
import type { StatePath } from '../../model/replica/view'
import { isObject } from '../objects'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { writeLive, type Write } from '../recorder/rewrite/live-write'
import { isRef, rawOf } from '../vue/marks'
import { ABSENT, itemOf, keysIn, read } from '../writes/content'
import type { Tracked } from '../writes/patch'

function keyIn(reader: Reader, target: Tracked, slot: Slot): unknown {
  if (!isObject(slot.key)) return slot.key
  const held = keysIn(target, slot.in === 'item' ? 'prop' : slot.in).find((key) =>
    sameValue(reader.encoder.key(key), slot.key),
  )
  return held ?? decodeCaptured({ value: slot.key })
}

/** The container and the key that a path ends in, and what lies there. */
function follow(
  { tracker: { graph } }: Recorder,
  reader: Reader,
  path: StatePath,
): { target: Tracked; slot: Slot; key: unknown; value: unknown } {
  let value = read(graph.holder, 'prop', ROOT_KEY)
  let end
  for (const slot of path) {
    let target = graph.get(value)
    while (target?.kind === 'ref') target = graph.get(read(target, 'prop', 'value'))
    const kind = { item: 'array', entry: 'map', member: 'set', prop: target?.kind }[slot.in]
    if (!target || target.kind !== kind) throw new Error('That value is no longer in the state.')
    const key = keyIn(reader, target, slot)
    value =
      slot.in === 'item'
        ? itemOf(target.body as unknown[], slot.key)
        : slot.in === 'member'
          ? key
          : read(target, slot.in, key)
    end = { target, slot, key, value }
  }
  if (!end) throw new Error('Choose a value inside the state.')
  return end
}

export function edit(
  recorder: Recorder,
  reader: Reader,
  path: StatePath,
  captured: Captured | undefined,
): void {
  const { source, journal, tracker } = recorder
  journal.flush()
  const { target, slot, key, value: old } = follow(recorder, reader, path)
  if (Object.isFrozen(target.raw)) throw new Error('That object is frozen, so it cannot be edited.')
  if (tracker.graph.get(old)?.kind !== 'ref' && isRef(old))
    throw new Error('That is a computed ref, so it cannot be edited.')
  const after = captured ? decodeCaptured(captured) : ABSENT
  let write: Write = { op: slot.in as 'prop', key, after }
  if (slot.in === 'item') write = { op: 'splice', key, count: 1, after: captured ? [after] : [] }
  else if (slot.in === 'member' && captured) write = { op: 'member', key: after, after: true }
  journal.change({ kind: 'edit' }, () =>
    source.allowWrites(() => writeLive(tracker, target.raw, write)),
  )
}

export function breakOnWrite(
  recorder: Recorder,
  reader: Reader,
  path: StatePath,
  on: boolean,
): void {
  const { tracker } = recorder
  if (!tracker.tap)
    throw new Error(
      'This version of Vue cannot be watched as it writes, so there is no moment to pause at.',
    )
  const { target, slot, key, value } = follow(recorder, reader, path)
  const id = `${slot.node} ${identityOf(slot.key)}`
  if (!on) return void tracker.breakpoints.delete(id)
  tracker.breakpoints.set(id, {
    slot,
    holder: target,
    key: slot.in === 'item' ? String(key) : rawOf(key),
    value: tracker.graph.get(value),
  })
}
