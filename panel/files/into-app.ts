/** Putting a recording or a state into an app, after the user has seen what that would do. */
import { h } from 'vue'
import { writeRecording } from '../../model/files/file'
import { readStateFile } from '../../model/files/state-file'
import { runInSlices } from '../../model/job'
import { previewImport, type ImportPreview } from '../../model/queries/import-preview'
import type { Masked } from '../../model/redaction/masks'
import { stateAmongStores } from '../../model/replica/one-store'
import type { Recording } from '../../model/replica/recording'
import type { ListedRecording } from '../connection/connection'
import type { PanelState } from '../panel-state'
import { showDialog, withProgress } from '../ui/dialogs'
import { notify } from '../ui/notices'
import { catchUp } from './catch-up'
import ImportDialog from './ImportDialog.vue'
import LoadDialog from './LoadDialog.vue'
import { bytesOfFile } from './open'

/** Loads the recording on screen. */
export async function loadInto(panel: PanelState, app: ListedRecording): Promise<void> {
  const recording = panel.recording()
  const tried = await withProgress('Checking the recording', async (options) => {
    // It goes to the app and is not saved, so the app gets whatever values the file has.
    const file = await runInSlices(writeRecording(recording as Masked<Recording>), options)
    return { file, losses: await app.send({ command: 'checkLoad', file }, options) }
  })
  if (!tried || !(await showDialog(h(LoadDialog, { name: app.name, losses: tried.losses })))) return
  await withProgress('Loading into the app', async (options) => {
    await app.send({ command: 'load', file: tried.file }, options)
    panel.picked.value = app
  })
}

export async function importState(panel: PanelState, file: File): Promise<void> {
  const app = panel.picked.value!
  const read = await withProgress('Reading the state', async (options) => {
    const given = await runInSlices(readStateFile(await bytesOfFile(file)), options)
    const state = stateAmongStores(given, panel.current.value, panel.store.value.name)
    await catchUp(panel.connection, app, options.signal)
    const losses = await app.send({ command: 'checkState', state }, options)
    const recording = app.recording.value!
    const [view, modules] = [recording.at(recording.newest), recording.modulesAt(recording.newest)]
    const preview = (keepLacking: boolean): Promise<ImportPreview> =>
      runInSlices(previewImport(view, state, { modules, keepLacking, losses }), options)
    const whole = await preview(false)
    return { name: file.name, losses, whole, merged: whole.lacking ? await preview(true) : whole }
  })
  if (read?.whole.total === 0 && !read.losses.length)
    return notify(`Nothing to import: the app has the state in “${file.name}” already.`)
  const chosen = read && (await showDialog<ImportPreview>(h(ImportDialog, read)))
  if (!chosen) return
  await withProgress('Importing the state', (options) =>
    app.send({ command: 'setState', state: chosen.state }, options),
  )
}
