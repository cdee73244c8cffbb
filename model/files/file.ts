/** The recording file. docs/recording-format.md describes it. */
import { strToU8 } from 'fflate'
import type { Job } from '../job'
import { MAX_FILE_BYTES, MB } from '../limits'
import { readJson, RecordingFileError } from './file-text'
import { isNode } from '../format/guards'
import { checkIntegrity } from './integrity'
import { entry, getterRun } from '../format/entries'
import { modules } from '../format/modules'
import { pageEvent, render } from '../format/page'
import * as parts from '../format/parts'
import type { Masked } from '../redaction/masks'
import { Recording } from '../replica/recording'
import { check, count, type Schema } from '../format/schemas'
import { screenFile, screenFrame } from '../format/screen'

const FORMAT = 'treeline-recording'
/** Format 2 is format 1 with open lists of names, so one reader serves for both. */
const VERSION = 3
const FIELDS =
  'format version info baseline modules nodes entries getterRuns pageEvents pageRenders screenFrames screenFiles events'.split(
    ' ',
  )
const REQUIRED = ['nodes', 'entries', 'getterRuns']
const BATCH = 500

/** Over the limit it throws, rather than write a file that cannot be opened. */
export function* writeRecording(recording: Masked<Recording>): Job<string> {
  const { info, oldest, entries, getterRuns, unknownEvents, page, screen } = recording
  const head = {
    format: FORMAT,
    version: VERSION,
    info,
    baseline: oldest,
    modules: recording.modulesAt(oldest),
    ...recording.unknownFields,
  }
  // Taken at once, as a live recording moves on between slices.
  const lists = {
    nodes: [...recording.nodes.bases()],
    entries: entries.map(({ unknownFields, ...known }) => ({ ...known, ...unknownFields })),
    getterRuns: [...getterRuns],
    ...(page.events.length > 0 && { pageEvents: [...page.events] }),
    ...(page.renders.length > 0 && { pageRenders: [...page.renders] }),
    ...(screen.frames.length > 0 && { screenFrames: [...screen.frames] }),
    ...(screen.files.length > 0 && { screenFiles: [...screen.files] }),
    ...(unknownEvents.length > 0 && { events: [...unknownEvents] }),
  }
  const total = Object.values<unknown[]>(lists).reduce((sum, { length }) => sum + length, 0)
  let text = JSON.stringify(head).slice(0, -1)
  let size = text.length
  let done = 0
  for (const [name, items] of Object.entries<unknown[]>(lists)) {
    text += `,\n"${name}":[`
    for (let at = 0; at < items.length; at += BATCH) {
      const batch = items.slice(at, at + BATCH)
      const lines = `${at ? ',' : ''}\n${batch.map((item) => JSON.stringify(item)).join(',\n')}`
      if ((size += strToU8(lines).length) > MAX_FILE_BYTES - 1024) {
        const cure = 'Redact the largest values, or clear the history.'
        throw new RecordingFileError(
          `The recording is too large for a file of ${MAX_FILE_BYTES / MB} MB. ${cure}`,
        )
      }
      text += lines
      yield { done: (done += batch.length), total }
    }
    text += '\n]'
  }
  return `${text}}\n`
}

function* build(file: Record<string, unknown>): Job<Recording> {
  const recording = new Recording({
    part: 'begin',
    info: check(parts.info, file.info, 'info'),
    seq: check(count, file.baseline, 'baseline'),
    modules: check(modules, file.modules, 'modules'),
  })
  const { nodes, page, screen, unknownEvents } = recording
  const take = (event: parts.LogEvent): void => recording.take({ part: 'events', events: [event] })
  const total = Object.values(file)
    .filter(Array.isArray)
    .reduce((sum, { length }) => sum + length, 0)
  let done = 0

  function* each(name: string, use: (item: unknown, at: number) => void): Job<void> {
    const list = file[name] ?? (REQUIRED.includes(name) ? undefined : [])
    if (!Array.isArray(list)) throw new Error(`${name}: not a list`)
    for (let at = 0; at < list.length; at++) {
      use(list[at], at)
      if (done++ % BATCH === 0) yield { done, total }
    }
  }
  const read = <Item>(name: string, schema: Schema<Item>, add: (item: Item) => void): Job<void> =>
    each(name, (item, at) => add(check(schema, item, `${name}.${at}`)))

  yield* each('nodes', (node, at) => {
    if (!isNode(node))
      throw new Error(`nodes.${at}: not a node: ${JSON.stringify(node).slice(0, 100)}`)
    if (nodes.has(node.id)) throw new Error('nodes: an id is used twice')
    nodes.add(node)
  })
  yield* read('entries', entry, (entry) => take({ event: 'entry', entry }))
  yield* read('getterRuns', getterRun, (run) => take({ event: 'getter', run }))
  yield* read('pageEvents', pageEvent, (event) => page.addEvent(event))
  yield* read('pageRenders', render, (renders) => page.addRender(renders))
  yield* read('screenFrames', screenFrame, (frame) => screen.add(frame))
  yield* read('screenFiles', screenFile, (found) => screen.addFile(found))
  yield* read('events', parts.unknownEvent, (event) => unknownEvents.push(event))
  recording.unknownFields = Object.fromEntries(
    Object.entries(file).filter(([name]) => !FIELDS.includes(name)),
  )
  yield* checkIntegrity(recording)
  recording.ready = true
  return recording
}

/** Throws a `RecordingFileError` that names the cause. */
export function* readRecording(input: string | ArrayBuffer | ArrayBufferView): Job<Recording> {
  const file = (yield* readJson(input)) as Record<string, unknown> | null
  if (file?.format !== FORMAT) {
    throw new RecordingFileError(
      'The file is JSON, but not a Treeline recording. If it holds a state, import it as one.',
    )
  }
  if (typeof file.version === 'number' && file.version > VERSION) {
    throw new RecordingFileError(
      `The file is from a newer version of Treeline (format ${file.version}; this one reads up to ${VERSION}). Update Treeline.`,
    )
  }
  try {
    if (![1, 2, VERSION].includes(file.version as number))
      throw new Error(
        `version: ${JSON.stringify(file.version)?.slice(0, 40)} is not a number from 1 to ${VERSION}`,
      )
    return yield* build(file)
  } catch (error) {
    throw new RecordingFileError(`The recording is damaged: ${(error as Error).message}.`)
  }
}
