/** Finds in the live state what a path from the panel names. */
import { ROOT_KEY, sameValue, type Slot } from '../../model/format/values'
import { decodeCaptured } from '../../model/replica/decode'
import type { StatePath } from '../../model/replica/view'
import { isObject } from '../objects'
import type { Reader } from '../recorder/outbound/reader'
import { itemOf, keysIn, read } from '../shadow/content'
import type { Graph } from '../shadow/graph'
import { unwrapLive } from '../shadow/lookup'
import type { Tracked } from '../shadow/patch'

export const GONE = 'That value is no longer in the state.'

/** One step of a path: a container, a key of it, and what lies there. */
export interface Spot {
  target: Tracked
  slot: Slot
  key: unknown
  value: unknown
}

function keyIn(reader: Reader, target: Tracked, slot: Slot): unknown {
  if (!isObject(slot.key)) return slot.key
  const held = keysIn(target, slot.in === 'item' ? 'prop' : slot.in).find((key) =>
    sameValue(reader.encoder.key(key), slot.key),
  )
  return held ?? decodeCaptured({ value: slot.key })
}

export function spotIn(reader: Reader, target: Tracked | undefined, slot: Slot): Spot {
  const kind = { item: 'array', entry: 'map', member: 'set', prop: target?.kind }[slot.in]
  if (!target || target.kind !== kind) throw new Error(GONE)
  const key = keyIn(reader, target, slot)
  const value =
    slot.in === 'item'
      ? itemOf(target.body as unknown[], slot.key)
      : slot.in === 'member'
        ? key
        : read(target, slot.in, key)
  return { target, slot, key, value }
}

/** Each step of the way, of which there is at least one. */
export function spotsOn(graph: Graph, reader: Reader, path: StatePath): Spot[] {
  if (path.length === 0) throw new Error('Choose a value inside the state.')
  let value = read(graph.holder, 'prop', ROOT_KEY)
  return path.map((slot) => {
    const spot = spotIn(reader, graph.get(unwrapLive(graph, value)), slot)
    value = spot.value
    return spot
  })
}
