import { identityOf } from '../../model/format/values'
import type { StatePath } from '../../model/replica/view'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { rawOf } from '../vue/marks'
import { spotsOn } from './live-path'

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
  const { target, slot, key, value } = spotsOn(tracker.graph, reader, path).at(-1)!
  const id = `${slot.node} ${identityOf(slot.key)}`
  if (!on) return void tracker.breakpoints.delete(id)
  tracker.breakpoints.set(id, {
    slot,
    holder: target,
    key: slot.in === 'item' ? String(key) : rawOf(key),
    value: tracker.graph.get(value),
  })
}
