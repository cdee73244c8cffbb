<script setup lang="ts">
import { Download, FolderOpen } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { runInSlices } from '../../model/job'
import { writeRecording } from '../../model/files/file'
import { readJson } from '../../model/files/file-text'
import { nodeOf } from '../../model/replica/reading'
import type { ListedRecording } from '../connection/connection'
import { usePanel } from '../panel-state'
import { confirm, withProgress } from '../ui/dialogs'
import type { MenuItem } from '../ui/menu'
import MenuButton from '../ui/MenuButton.vue'
import { startExport } from './export'
import { bytesOfFile, openFile } from './open'
import { readSnapshot } from '../../model/files/snapshot'

const props = defineProps<{ ready: boolean }>()
const panel = usePanel()
const { picked, connection, status, now } = panel
const recordingInput = useTemplateRef('recordingInput')
const snapshotInput = useTemplateRef('snapshotInput')

async function loadInto(app: ListedRecording): Promise<void> {
  const recording = panel.recording()
  const text = `The state and history of “${app.name}” are replaced by this recording’s. What a file cannot carry, such as an element or a redacted value, keeps the app’s own value where it has one.`
  if (!(await confirm({ title: 'Load into the app?', text, action: 'Load' }))) return
  await withProgress('Loading into the app', async (options) => {
    await app.send(
      { command: 'load', file: await runInSlices(writeRecording(recording), options) },
      options,
    )
    picked.value = app
  })
}

async function importState(file: File, app = picked.value!): Promise<void> {
  const json = await withProgress('Reading the state', async (options) => {
    const read = await runInSlices(readJson(await bytesOfFile(file)), options)
    return { state: readSnapshot(read), keys: Object.keys(read as object) }
  })
  if (!json) return
  const view = panel.recording().at(now.value)
  const fields = nodeOf(view, view.root)?.props ?? []
  const isForeign = fields.length > 0 && !fields.some(([key]) => json.keys.includes(key as string))
  const text = `“${file.name}” has none of the keys of this app’s state, so it may be the wrong file.`
  if (isForeign && !(await confirm({ title: 'Replace the state?', text, action: 'Replace' })))
    return
  await withProgress('Importing the state', (options) =>
    app.send({ command: 'setState', state: json.state }, options),
  )
}

function take(event: Event, use: (file: File) => unknown): void {
  const input = event.target as HTMLInputElement
  const [file] = input.files ?? []
  if (file) use(file)
  input.value = ''
}

const exports = computed((): MenuItem[] => [
  { label: 'Export the recording', run: () => startExport(panel, 'recording') },
  { label: 'Export the state', run: () => startExport(panel, 'state') },
  {
    label: 'Write a test of all entries…',
    run: () => (panel.testRange.value = [panel.recording().oldest + 1, panel.recording().newest]),
    disabled: panel.recording().oldest === panel.recording().newest,
  },
])
const imports = computed((): MenuItem[] => [
  { label: 'Open a recording…', run: () => recordingInput.value!.click() },
  { label: 'Import a state…', run: () => snapshotInput.value!.click(), disabled: !status.value },
  ...(props.ready && !status.value ? connection.recordings.value : [])
    .filter(({ origin }) => origin === 'live')
    .map((app) => ({ label: `Load this recording into “${app.name}”…`, run: () => loadInto(app) })),
])
</script>

<template>
  <MenuButton v-if="ready" :icon="Download" label="Export" :items="exports" />
  <MenuButton :icon="FolderOpen" label="Open" :items="imports" />
  <input
    ref="recordingInput"
    type="file"
    aria-label="Recording file"
    hidden
    @change="take($event, (file) => openFile(panel, file))"
  />
  <input
    ref="snapshotInput"
    type="file"
    aria-label="State file"
    hidden
    @change="take($event, importState)"
  />
</template>
