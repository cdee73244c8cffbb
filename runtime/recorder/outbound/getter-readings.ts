/** Getters' values as the app holds them, for the panel. */
import type { Command, GetterReading } from '../../../model/messages/commands'
import { lastKey } from '../../../model/redaction/search-recording'
import { isObject } from '../../objects'
import { differs } from '../../shadow/compare'
import { Tracked } from '../../shadow/patch'
import { isSnapshot, takeSnapshot, type Snapshot } from '../history/snapshot'
import type { ModeView } from '../mode'
import type { Stores } from '../stores/stores'
import type { Encoder } from './encoder'
import type { OutboundParts } from './parts'
import type { Reader } from './reader'

const MOST_BYTES = 500_000

interface Sent {
  stamp: number
  value: unknown
  copies: Tracked[]
}

/** The panel asks after each batch. Comparing a large value costs far less than sending it again. */
const lastSent = new WeakMap<Encoder, { secrets?: number; values: Map<string, Sent> }>()
let nextStamp = 0

function remember({ value, copies }: Snapshot): Sent {
  const tracked = Array.from(copies.values(), (copy) => new Tracked(-1, copy.raw, copy.kind, copy))
  return { stamp: nextStamp++, value, copies: tracked }
}

export function readGetters(
  {
    stores,
    history,
    mode,
    graph,
    redaction,
  }: OutboundParts & { stores: Pick<Stores, 'readGetter'>; mode: ModeView },
  reader: Reader,
  { types, run, held = [] }: Command<'readGetters'>,
): GetterReading[] {
  const secrets = redaction.masks.texts.fingerprints.length
  const previous = lastSent.get(reader.encoder)
  // What was sent before a secret became known may show it.
  const before = previous?.secrets === secrets ? previous?.values : undefined
  const now = new Map<string, Sent>()
  lastSent.set(reader.encoder, { secrets, values: now })

  return types.map((type) => {
    const { status, last } = stores.readGetter(type, run)
    const reading = { type, status, at: mode.cursor ?? history.newest }
    // A stale value's objects have moved on, and would not show what it was.
    if (!last || (status === 'stale' && 'value' in last && isObject(last.value))) return reading

    const [field, value] = 'value' in last ? ['value', last.value] : ['error', last.error]
    const sent = field === 'value' ? before?.get(type) : undefined
    if (sent && sent.value === value && held.includes(sent.stamp) && !sent.copies.some(differs)) {
      now.set(type, sent)
      return { ...reading, stamp: sent.stamp }
    }
    const isSent = (object: object): boolean => reader.has(graph.get(object))
    const snapshot = takeSnapshot(value, isSent, MOST_BYTES)
    redaction.prepare()
    redaction.learnLoose(snapshot, reading, history.now(), lastKey(type))
    if (field === 'value' && isSnapshot(snapshot)) now.set(type, remember(snapshot))
    const captured = reader.encoder.capture(snapshot, reading, lastKey(type))
    return { ...reading, stamp: now.get(type)?.stamp, [field]: captured }
  })
}
