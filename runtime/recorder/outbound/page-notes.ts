/** Inputs, requests, routes, errors and renders as they leave the page. */
import type { Reading } from '../../../model/format/page'
import type { LogEvent } from '../../../model/format/parts'
import { isIndex, type Slot } from '../../../model/format/values'
import { isIteration } from '../../vue/readers'
import type { EventNote, LiveReading, RenderNote } from '../history/entry'
import type { Encoder } from './encoder'

export const rounded = (ms: number): number => Math.round(ms * 1000) / 1000

/** Undefined for a place inside a secret. */
export function encodeReading(encoder: Encoder, reading: LiveReading): Reading | undefined {
  if ('getter' in reading) return reading
  const { target, key } = reading
  const { id: node, kind, raw } = target
  if (encoder.hides(undefined, undefined, raw)) return undefined
  encoder.value(raw)
  if (isIteration(key) || (kind === 'array' && !isIndex(key))) return { whole: node }
  if (kind === 'array') return { slot: { in: 'item', node, key: Number(key) } }
  const place = kind === 'map' ? 'entry' : kind === 'set' ? 'member' : 'prop'
  return { slot: { in: place, node, key: encoder.key(key) } as Slot }
}

export function encodeEvent({ happened }: EventNote): LogEvent {
  const event = { ...happened, time: rounded(happened.time) }
  if (event.kind === 'request' && event.duration) event.duration = rounded(event.duration)
  return { event: 'page', happened: event }
}

export function encodeRender(encoder: Encoder, { render, reads }: RenderNote): LogEvent {
  const through = reads.flatMap((reading) => encodeReading(encoder, reading) ?? [])
  encoder.size += 6 * (render.seqs.length + render.instances.length) + 50 * through.length
  return {
    event: 'pageRender',
    render: {
      ...render,
      duration: rounded(render.duration),
      through: through.length ? through : undefined,
    },
  }
}
