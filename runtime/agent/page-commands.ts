/** What a panel may ask about the page. */
import type { Command } from '../../model/messages/commands'
import {
  PAGE_COMMANDS,
  type PageCommandName,
  type Picked,
  type ReaderGroup,
} from '../../model/messages/page-commands'
import type { StatePath } from '../../model/replica/view'
import { watchPage } from '../page'
import { selectorOf } from '../events/input/describe'
import { outline, pickElement } from '../page/outline'
import { readersOf, readsOf } from '../page/reads'
import { encodeReading } from '../recorder/outbound/page-notes'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { screenRecorders } from '../screen'
import { endLook, lookOf } from '../screen/look'
import { allInstances, componentOf, nameOf } from '../vue/components'
import type { Computed, Dependency } from '../vue/dependencies'
import { rawOf } from '../vue/marks'
import { isIteration } from '../vue/readers'
import { spotsOn } from './live-path'

type PageCommand = Command<PageCommandName>

export const isPageCommand = (command: Command): command is PageCommand =>
  command.command in PAGE_COMMANDS

/** Those of the value's own place, and of all that it holds. */
function dependenciesAt(
  { graph, tracker: { vue } }: Recorder,
  reader: Reader,
  path: StatePath,
): Dependency[] {
  const { target, slot, key, value } = spotsOn(graph, reader, path).at(-1)!
  const own = slot.in === 'item' ? String(key) : rawOf(key)
  // Going through a list or a collection reads what it holds, and going through an object's keys does not.
  const around = [...(vue.dependencies.of(target.raw) ?? [])].filter(
    ([each]) => each === own || (slot.in !== 'prop' && isIteration(each)),
  )
  const inside = [...graph.reach([graph.get(value) ?? []].flat())]
  return around
    .map(([, dependency]) => dependency)
    .concat(inside.flatMap(({ raw }) => [...(vue.dependencies.of(raw)?.values() ?? [])]))
}

async function pickInPast({ history }: Recorder, signal: AbortSignal): Promise<Picked | null> {
  const picked = await lookOf(history)!.cover!.player.pick(signal)
  return picked ? { element: '', components: [], recorded: picked } : null
}

async function pick(
  recorder: Recorder,
  { encoder }: Reader,
  signal: AbortSignal,
): Promise<Picked | null> {
  const element = await pickElement(signal)
  if (!element) return null
  const components = []
  for (let each = componentOf(element) ?? null; each; each = each.parent)
    components.push({ name: nameOf(each), instance: each.uid })
  const recorded = screenRecorders.get(recorder)?.find(element)
  return { element: encoder.text(selectorOf(element)), components, recorded }
}

export function performOnPage(
  recorder: Recorder,
  reader: Reader,
  command: PageCommand,
  signal: AbortSignal,
): unknown {
  const { encoder } = reader
  const readers = (dependencies: Dependency[]): ReaderGroup[] => readersOf(recorder, dependencies)
  recorder.checkRunning()
  switch (command.command) {
    case 'watchPage':
      watchPage(recorder, 'panel', {
        queryValues: command.queryValues,
        values: command.values,
        screen: command.screen,
      })
      return null
    case 'readScreenFiles':
      return Promise.resolve(recorder.beforeExport?.()).then(() => null)
    case 'outline':
      outline(command.instances)
      return null
    case 'pickElement':
      return lookOf(recorder.history)?.cover
        ? pickInPast(recorder, signal)
        : pick(recorder, reader, signal)
    case 'componentReads': {
      const instance = allInstances().find(({ uid }) => uid === command.instance)
      if (!instance) return null
      return readsOf(recorder, instance).flatMap(({ reading: live, through }) => {
        const reading = encodeReading(encoder, live)
        return reading ? { reading, through } : []
      })
    }
    case 'valueReaders':
      return readers(dependenciesAt(recorder, reader, command.path))
    case 'getterReaders': {
      const computed = recorder.source.readGetter(command.type, false).computed as
        Computed | undefined
      return readers(computed?.dep ? [computed.dep] : [])
    }
  }
}

/** The last panel has closed. */
export function releasePage(recorder: Recorder): void {
  watchPage(recorder, 'panel', undefined)
  outline([])
  endLook(recorder.history)
}
