/** Saving a recording or a state, after the user has seen what is hidden in it and what is not. */
import { shallowRef } from 'vue'
import { writeRecording } from '../../model/files/file'
import { writeSnapshot } from '../../model/files/write-snapshot'
import { runInSlices, type JobOptions } from '../../model/job'
import { surveySecrets, type Survey } from '../../model/redaction/survey'
import { recordingContents, stateContents } from '../../model/redaction/walk'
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
export interface Review extends Request, CleanCopy, Survey {
  seq: number
}

export const reviewing = shallowRef<Review>()

async function review(
  connection: Connection,
  { what, from, cursor }: Request,
  options: Required<JobOptions>,
): Promise<Review> {
  const isLive = from.origin === 'live' && connection.recordings.value.includes(from)
  const asks = isLive && what === 'recording'
  const parameters = asks ? await from.send({ command: 'suspectArguments' }, options) : []
  if (isLive) await catchUp(connection, from, options.signal)
  if (isLive && what === 'recording' && from.recording.value!.partial)
    throw new Error('The page went away before its earlier entries had arrived.')
  const copy = await connection.secrets.cleanCopy(from, options)
  const { recording } = copy
  const seq = recording.nearestHeld(cursor)
  const contents =
    what === 'state' ? stateContents(recording.at(seq)) : recordingContents(recording)
  const { hidden, suspects } = await runInSlices(surveySecrets(contents), options)
  const others = parameters.filter(({ key }) => !suspects.some((each) => each.key === key))
  const unnamed = what === 'state' ? [] : copy.unnamed
  return { what, from, cursor, seq, ...copy, unnamed, hidden, suspects: [...suspects, ...others] }
}

async function write({ what, from, recording, seq }: Review, options: JobOptions): Promise<void> {
  const name = from.name.replace(/(\.treeline)?\.json(\.gz)?$/, '')
  if (what === 'state') saveText(name, 'state.json', writeSnapshot(recording.at(seq)))
  else saveText(name, 'treeline.json', await runInSlices(writeRecording(recording), options))
}

/** Saves at once if there is nothing to tell. */
export function startExport(panel: PanelState, what: Request['what']): Promise<void> {
  const request = { what, from: panel.picked.value!, cursor: panel.cursor.value }
  return withProgress(`Exporting the ${what}`, async (options) => {
    const found = await review(panel.connection, request, options)
    const { hidden, suspects, unmatched, unnamed } = found
    if ([hidden, suspects, unmatched, unnamed].some((list) => list.length)) reviewing.value = found
    else await write(found, options)
  })
}

/** Adds a rule for each key, and reviews the export again. */
export function redactKeys(connection: Connection, keys: string[]): Promise<void> {
  const request = reviewing.value!
  return withProgress('Redacting', async (options) => {
    const rules = keys.map((key) => ({ key }))
    await connection.secrets.add(request.from, { rules, secrets: [] }, options)
    const found = await review(connection, request, options)
    if (reviewing.value === request) reviewing.value = found
  })
}

export function saveReviewed(): Promise<void> {
  const found = reviewing.value!
  reviewing.value = undefined
  return withProgress(`Exporting the ${found.what}`, (options) => write(found, options))
}
