/** Saving a recording or a state, after the user has seen what it holds and what is hidden. */
import { shallowRef } from 'vue'
import { holdsValues, withoutValues } from '../../model/events/values'
import { writeRecording } from '../../model/files/file'
import { writeSnapshot } from '../../model/files/write-snapshot'
import { runInSlices, type JobOptions } from '../../model/job'
import { hiddenPlaces, maskedState } from '../../model/redaction/redact-recording'
import type { Connection, ListedRecording } from '../connection/connection'
import type { CleanCopy } from '../connection/known-secrets'
import type { PanelState } from '../panel-state'
import { withProgress } from '../ui/dialogs'
import { catchUp } from './catch-up'
import { saveText } from './save'

interface Request {
  what: 'recording' | 'state'
  from: ListedRecording
  /** The entry whose state is wanted, or null for the newest. */
  cursor: number | null
}

/** It is this copy that is saved, so the file holds nothing that came after the review. */
export interface Review extends Request, CleanCopy {
  seq: number
  hidden: string[]
}

export const reviewing = shallowRef<Review>()

async function review(
  connection: Connection,
  { what, from, cursor }: Request,
  options: Required<JobOptions>,
): Promise<Review> {
  const isLive = from.origin === 'live' && connection.recordings.value.includes(from)
  if (isLive && what === 'recording' && from.status.value?.screen)
    await from.send({ command: 'readScreenFiles' }, options)
  if (isLive) await catchUp(connection, from, options.signal)
  if (isLive && what === 'recording' && from.recording.value!.partial)
    throw new Error('The page went away before its earlier entries had arrived.')
  const copy = await connection.secrets.cleanCopy(from, options)
  const { recording } = copy
  const seq = recording.nearestHeld(cursor)
  const hidden = await runInSlices(
    hiddenPlaces(recording, what === 'state' ? seq : undefined),
    options,
  )
  return { what, from, cursor, seq, ...copy, hidden, unnamed: what === 'state' ? [] : copy.unnamed }
}

async function write({ what, from, recording, seq }: Review, options: JobOptions): Promise<void> {
  const name = from.name.replace(/(\.treeline)?\.json(\.gz)?$/, '')
  if (what === 'state') saveText(name, 'state.json', writeSnapshot(maskedState(recording, seq)))
  else saveText(name, 'treeline.json', await runInSlices(writeRecording(recording), options))
}

/** Saves at once if there is nothing to tell. */
export function startExport(panel: PanelState, what: Request['what']): Promise<void> {
  const request = { what, from: panel.picked.value!, cursor: panel.cursor.value }
  return withProgress(`Exporting the ${what}`, async (options) => {
    const found = await review(panel.connection, request, options)
    const { hidden, unmatched, unnamed } = found
    const frames = what === 'recording' ? found.recording.screen.frames : []
    const values = what === 'recording' ? found.recording.page.events.filter(holdsValues) : []
    if ([hidden, unmatched, unnamed, values, frames].some((list) => list.length))
      reviewing.value = found
    else await write(found, options)
  })
}

export function saveReviewed(withValues: boolean, withScreen: boolean): Promise<void> {
  const found = reviewing.value!
  const { page } = found.recording
  if (!withValues)
    page.events = page.events.filter(({ kind }) => kind !== 'load').map(withoutValues)
  if (!withScreen) found.recording.screen.clear()
  reviewing.value = undefined
  return withProgress(`Exporting the ${found.what}`, (options) => write(found, options))
}
