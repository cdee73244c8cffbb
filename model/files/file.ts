/** The recording file. docs/recording-format.md describes it. */
import { strToU8 } from 'fflate'
import type { Job } from '../job'
import { MAX_FILE_BYTES, MB } from '../limits'
import { readJson, RecordingFileError } from './file-text'
import { isNode } from '../format/guards'
import { checkIntegrity } from './integrity'
import type { LogEvent } from '../format/parts'
import type { Masked } from '../redaction/masks'
import { Recording } from '../replica/recording'
import * as schemas from '../format/schemas'
import { screenFile, screenFrame } from '../format/screen-schemas'

const FORMAT = 'treeline-recording'
/** Format 2 is format 1 with open lists of names, so one reader serves for both. */
const VERSION = 3
const FIELDS =
  'format version info baseline modules nodes entries getterRuns pageEvents pageRenders screenFrames screenFiles events'.split(
    ' ',
  )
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
          'too-large',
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

function* readPageLog(file: Record<string, unknown>, { page, screen }: Recording): Job<void> {
  function* read<Item>(
    name: string,
    schema: schemas.Schema<Item>,
    add: (item: Item) => void,
  ): Job<void> {
    const list = file[name] ?? []
    if (!Array.isArray(list)) throw new Error(`${name}: not a list`)
    for (const [at, item] of list.entries()) {
      add(schemas.check(schema, item, `${name}.${at}`))
      if (at % BATCH === 0) yield { done: at, total: list.length }
    }
  }
  yield* read('pageEvents', schemas.pageEvent, (event) => page.addEvent(event))
  yield* read('pageRenders', schemas.render, (render) => page.addRender(render))
  yield* read('screenFrames', screenFrame, (frame) => screen.add(frame))
  yield* read('screenFiles', screenFile, (each) => screen.addFile(each))
}

function* build(file: Record<string, unknown>): Job<Recording> {
  const { check } = schemas
  const recording = new Recording({
    part: 'begin',
    info: check(schemas.info, file.info, 'info'),
    seq: check(schemas.count, file.baseline, 'baseline'),
    modules: check(schemas.modules, file.modules, 'modules'),
  })
  const [nodes, entries, runs] = ['nodes', 'entries', 'getterRuns'].map((name) => {
    if (!Array.isArray(file[name])) throw new Error(`${name}: not a list`)
    return file[name] as unknown[]
  }) as [unknown[], unknown[], unknown[]]
  const total = nodes.length + entries.length + runs.length

  for (let at = 0; at < nodes.length; at += BATCH) {
    const size = recording.nodes.size
    const batch = nodes.slice(at, at + BATCH)
    if (!batch.every(isNode)) {
      const index = at + batch.findIndex((node) => !isNode(node))
      throw new Error(`nodes.${index}: not a node: ${JSON.stringify(nodes[index]).slice(0, 100)}`)
    }
    recording.take({ part: 'nodes', nodes: batch })
    if (recording.nodes.size !== size + batch.length) throw new Error('nodes: an id is used twice')
    yield { done: at, total }
  }
  for (let at = 0; at < entries.length + runs.length; at++) {
    const event: LogEvent =
      at < entries.length
        ? { event: 'entry', entry: check(schemas.entry, entries[at], `entries.${at}`) }
        : {
            event: 'getter',
            run: check(schemas.getterRun, runs[at - entries.length], 'getterRuns'),
          }
    recording.take({ part: 'events', events: [event] })
    if (at % BATCH === 0) yield { done: nodes.length + at, total }
  }
  yield* readPageLog(file, recording)
  if (file.events !== undefined)
    recording.unknownEvents = check(schemas.unknownEvents, file.events, 'events')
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
      'not-a-recording',
      'The file is JSON, but not a Treeline recording. If it holds a state, import it as one.',
    )
  }
  if (typeof file.version === 'number' && file.version > VERSION) {
    throw new RecordingFileError(
      'newer-version',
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
    throw new RecordingFileError(
      'damaged',
      `The recording is damaged: ${(error as Error).message}.`,
    )
  }
}
