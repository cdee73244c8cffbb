/** Saving a recording or a state, after the user has seen what it holds and what is hidden. */
import { h } from 'vue'
import { holdsValues, withoutValues } from '../../model/events/values'
import { writeRecording } from '../../model/files/file'
import { writeSnapshot } from '../../model/files/write-snapshot'
import { runInSlices, type JobOptions } from '../../model/job'
import { hiddenPlaces, maskedState } from '../../model/redaction/redact-recording'
import type { ListedRecording } from '../connection/connection'
import type { CleanCopy } from '../connection/known-secrets'
import type { PanelState } from '../panel-state'
import { showDialog, withProgress } from '../ui/dialogs'
import { catchUp } from './catch-up'
import ExportDialog from './ExportDialog.vue'
import { saveText } from './save'

/** It is this copy that is saved, so the file holds nothing that came after the review. */
export interface Review extends CleanCopy {
  what: 'recording' | 'state'
  from: ListedRecording
  /** The entry whose state is wanted. */
  seq: number
  hidden: string[]
  hasValues: boolean
  hasScreen: boolean
}

async function review(
  panel: PanelState,
  what: Review['what'],
  options: Required<JobOptions>,
): Promise<Review> {
  const [connection, from, cursor] = [panel.connection, panel.picked.value!, panel.cursor.value]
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
  const hasValues = what === 'recording' && recording.page.events.some(holdsValues)
  const hasScreen = what === 'recording' && recording.screen.frames.length > 0
  const unnamed = what === 'state' ? [] : copy.unnamed
  return { ...copy, what, from, seq, hidden, unnamed, hasValues, hasScreen }
}

async function write({ what, from, recording, seq }: Review, options: JobOptions): Promise<void> {
  const name = from.name.replace(/(\.treeline)?\.json(\.gz)?$/, '')
  if (what === 'state') saveText(name, 'state.json', writeSnapshot(maskedState(recording, seq)))
  else saveText(name, 'treeline.json', await runInSlices(writeRecording(recording), options))
}

async function askAndWrite(found: Review): Promise<void> {
  const included = await showDialog<{ values: boolean; screen: boolean }>(
    h(ExportDialog, { review: found }),
  )
  if (!included) return
  const { page, screen } = found.recording
  if (!included.values)
    page.events = page.events.filter(({ kind }) => kind !== 'load').map(withoutValues)
  if (!included.screen) screen.clear()
  await withProgress(`Exporting the ${found.what}`, (options) => write(found, options))
}

/** Saves at once if there is nothing to tell. */
export function startExport(panel: PanelState, what: Review['what']): Promise<void> {
  return withProgress(`Exporting the ${what}`, async (options) => {
    const found = await review(panel, what, options)
    const { hidden, unmatched, unnamed, hasValues, hasScreen } = found
    if (hasValues || hasScreen || [hidden, unmatched, unnamed].some((list) => list.length))
      void askAndWrite(found)
    else await write(found, options)
  })
}
