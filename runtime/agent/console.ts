/** Hands one of the app's own objects to the page's console. Nothing of it leaves the page. */
import { isRef, sameValue, type NodeId, type Slot, type Value } from '../../model/format/values'
import type { ConsoleTarget } from '../../model/messages/commands'
import { decodeCaptured } from '../../model/replica/decode'
import { isObject, type Fields } from '../objects'
import { patchesOf } from '../recorder/history/entry'
import { isSnapshot, MISSING } from '../recorder/history/snapshot'
import { goneText, revive } from '../recorder/history/weak-parts'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { everHeld } from '../recorder/rewrite/ever-held'
import { unwrapLive } from '../shadow/lookup'
import { rawOf } from '../vue/marks'
import { ABSENT, isAccessor } from '../shadow/content'
import { eachInPatch, type Tracked } from '../shadow/patch'
import { spotIn } from './live-path'

const GONE = 'The app no longer holds that value.'

function findObject({ graph, history }: Recorder, id: NodeId): Tracked {
  for (const target of everHeld(graph, history)) if (target.id === id) return target
  throw new Error(GONE)
}

function stateValue(recorder: Recorder, reader: Reader, value: Value, slot?: Slot): unknown {
  const { graph, tracker } = recorder
  if (isRef(value)) {
    const inner = unwrapLive(graph, findObject(recorder, value.ref).raw)
    return isObject(inner) ? tracker.reactivity.reactive(inner) : inner
  }
  if (!isObject(value) || !('id' in value || value.is === 'accessor'))
    return decodeCaptured({ value })
  // The panel has only a label for it, so it is read from the place that it was shown in.
  if (!slot) throw new Error(GONE)
  const { target, key, value: held } = spotIn(reader, findObject(recorder, slot.node), slot)
  if (isAccessor(held)) return target.raw[key as string]
  const inner = unwrapLive(graph, held)
  const isIt = (each: unknown): boolean =>
    sameValue(reader.encoder.value(each, target.raw, key), value)
  if (held !== ABSENT && (isIt(held) || isIt(inner))) return inner
  // The panel may show an earlier value, such as a token that has since been renewed.
  const earlier: unknown[] = []
  for (const patch of recorder.history.entries.flatMap((entry) => patchesOf(entry)))
    if (patch.target === target || patch.target.raw === rawOf(held))
      eachInPatch(patch, 'before', (each) => earlier.push(each))
  const at = earlier.findIndex(isIt)
  if (at < 0) throw new Error(GONE)
  return earlier[at]
}

function partOf({ history }: Recorder, seq: number, part: 'payload' | 'result'): unknown {
  const entry = history.entry(seq)
  const outcome = history.notes.findLast((note) => 'action' in note && note.action === entry)
  const held =
    part === 'payload' ? entry?.payload : outcome && 'action' in outcome && outcome.result
  if (!entry || held === MISSING || (part === 'result' && !outcome)) throw new Error(GONE)
  const real = revive(held)
  if ('gone' in real) throw new Error(goneText(part, real.gone))
  return isSnapshot(real.held) ? real.held.value : real.held
}

/** A key that is an object has no name here, so it is found by its position. */
function inside(value: unknown, steps: (ConsoleTarget & { of: 'payload' })['steps']): unknown {
  for (const step of steps) {
    if (!isObject(value)) throw new Error(GONE)
    const raw: unknown = rawOf(value)
    if (typeof step === 'string') {
      if (!(step in (raw as Fields))) throw new Error(GONE)
      value = value[step]
    } else if ((raw instanceof Map || raw instanceof Set) && step < raw.size)
      value = [...raw.values()][step]
    else throw new Error(GONE)
  }
  return value
}

function find(recorder: Recorder, reader: Reader, target: ConsoleTarget): unknown {
  const { stores } = recorder
  if (target.of === 'state') return stateValue(recorder, reader, target.value, target.slot)
  if (target.of === 'store') return stores.ask(target.module, (store, own) => store.storeOf(own))
  if (target.of !== 'getter') return inside(partOf(recorder, target.seq, target.of), target.steps)
  const known = stores.readGetter(target.type, false)
  const { last } = known.status === 'fresh' ? known : stores.readGetter(target.type, true)
  if (!last) throw new Error('That getter is not registered now.')
  return 'value' in last ? last.value : last.error
}

/** Answers with the name of the global variable that now holds it. */
export function sendToConsole(recorder: Recorder, reader: Reader, target: ConsoleTarget): string {
  recorder.journal.mark()
  const value = find(recorder, reader, target)
  let count = 1
  while (`temp${count}` in globalThis) count++
  const name = `temp${count}`
  Object.assign(globalThis, { [name]: value })
  console.log(`[treeline] ${name} =`, value)
  return name
}
