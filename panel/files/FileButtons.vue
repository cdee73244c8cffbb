<script setup lang="ts">
import { Download, FolderOpen } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { usePanel } from '../panel-state'
import type { MenuItem } from '../ui/menu'
import MenuButton from '../ui/MenuButton.vue'
import { startExport } from './export'
import { importState, loadInto } from './into-app'
import { openFile } from './open'

const props = defineProps<{ ready: boolean }>()
const panel = usePanel()
const { connection, status } = panel
const recordingInput = useTemplateRef('recordingInput')
const snapshotInput = useTemplateRef('snapshotInput')

function take(event: Event, use: typeof openFile): void {
  const input = event.target as HTMLInputElement
  const [file] = input.files ?? []
  if (file) void use(panel, file)
  input.value = ''
}

const exports = computed((): MenuItem[] => [
  { label: 'Export the recording', run: () => startExport(panel, 'recording') },
  { label: 'Export the state', run: () => startExport(panel, 'state') },
  { label: 'Write a browser test…', run: () => panel.writeBrowserTest() },
  {
    label: 'Write a test of all entries…',
    run: () => panel.writeTest(panel.recording().oldest + 1, panel.recording().newest),
    disabled: panel.recording().partial || panel.recording().oldest === panel.recording().newest,
  },
])
const imports = computed((): MenuItem[] => [
  { label: 'Open a recording…', run: () => recordingInput.value!.click() },
  { label: 'Import a state…', run: () => snapshotInput.value!.click(), disabled: !status.value },
  ...(props.ready && !status.value ? connection.recordings.value : [])
    .filter(({ origin }) => origin === 'live')
    .map((app) => ({
      label: `Load this recording into “${app.name}”…`,
      run: () => loadInto(panel, app),
    })),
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
    @change="take($event, openFile)"
  />
  <input
    ref="snapshotInput"
    type="file"
    aria-label="State file"
    hidden
    @change="take($event, importState)"
  />
</template>
