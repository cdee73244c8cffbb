/** Answers a panel's questions about the page: what is at a point, and what reads which state. */
import type { ComponentRead, Picked, ReaderGroup } from '../../model/messages/page-commands'
import type { StatePath } from '../../model/replica/view'
import { selectorOf } from '../events/input/describe'
import { pickElement } from '../page/outline'
import { readersOf, readsOf } from '../page/reads'
import { encodeReading } from '../recorder/outbound/page-notes'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { screenRecorders } from '../screen'
import { lookOf } from '../screen/look'
import { allInstances, componentOf, nameOf } from '../vue/components'
import type { Computed } from '../vue/dependencies'
import { rawOf } from '../vue/marks'
import { isIteration } from '../vue/readers'
import { spotsOn } from './live-path'

/** Those of the value's own place, and of all that it holds. */
export function valueReaders(recorder: Recorder, reader: Reader, path: StatePath): ReaderGroup[] {
  const { graph, vue } = recorder.tracker
  const { target, slot, key, value } = spotsOn(graph, reader, path).at(-1)!
  const own = slot.in === 'item' ? String(key) : rawOf(key)
  // Going through a list or a collection reads what it holds, and going through an object's keys does not.
  const around = [...(vue.dependencies.of(target.raw) ?? [])].filter(
    ([each]) => each === own || (slot.in !== 'prop' && isIteration(each)),
  )
  const inside = [...graph.reach([graph.get(value) ?? []].flat())]
  const dependencies = around
    .map(([, dependency]) => dependency)
    .concat(inside.flatMap(({ raw }) => [...(vue.dependencies.of(raw)?.values() ?? [])]))
  return readersOf(recorder, dependencies)
}

export function getterReaders(recorder: Recorder, type: string): ReaderGroup[] {
  const computed = recorder.stores.readGetter(type, false).computed as Computed | undefined
  return readersOf(recorder, computed?.dep ? [computed.dep] : [])
}

export function componentReads(
  recorder: Recorder,
  { encoder }: Reader,
  uid: number,
): ComponentRead[] | null {
  const instance = allInstances().find((each) => each.uid === uid)
  if (!instance) return null
  return readsOf(recorder, instance).flatMap(({ reading: live, through }) => {
    const reading = encodeReading(encoder, live)
    return reading ? { reading, through } : []
  })
}

export async function pick(
  recorder: Recorder,
  { encoder }: Reader,
  signal: AbortSignal,
): Promise<Picked | null> {
  const cover = lookOf(recorder.history)?.cover
  if (cover) {
    const recorded = await cover.player.pick(signal)
    return recorded ? { element: '', components: [], recorded } : null
  }
  const element = await pickElement(signal)
  if (!element) return null
  const components = []
  for (let each = componentOf(element) ?? null; each; each = each.parent)
    components.push({ name: nameOf(each), instance: each.uid })
  const recorded = screenRecorders.get(recorder)?.find(element)
  return { element: encoder.text(selectorOf(element)), components, recorded }
}
