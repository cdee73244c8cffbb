<script setup lang="ts">
import { shallowRef } from 'vue'
import { writeRecording } from '../../model/files/file'
import { runInSlices } from '../../model/job'
import type { Loss } from '../../model/messages/commands'
import type { ListedRecording } from '../connection/connection'
import { usePanel } from '../panel-state'
import { withProgress } from '../ui/dialogs'
import ModalDialog from '../ui/ModalDialog.vue'
import type { Masked } from '../../model/redaction/masks'
import type { Recording } from '../../model/replica/recording'
import LossList from './LossList.vue'

const panel = usePanel()
const asked = shallowRef<{ app: ListedRecording; file: string; losses: Loss[] }>()

/** Has the app try the recording on screen, and shows what came of that. */
async function open(app: ListedRecording): Promise<void> {
  const recording = panel.recording()
  asked.value = await withProgress('Checking the recording', async (options) => {
    // It goes to the app and is not saved, so the app gets whatever values the file has.
    const file = await runInSlices(writeRecording(recording as Masked<Recording>), options)
    return { app, file, losses: await app.send({ command: 'checkLoad', file }, options) }
  })
}

async function load(): Promise<void> {
  const { app, file } = asked.value!
  asked.value = undefined
  await withProgress('Loading into the app', async (options) => {
    await app.send({ command: 'load', file }, options)
    panel.picked.value = app
  })
}

defineExpose({ open })
</script>

<template>
  <ModalDialog
    v-if="asked"
    style="width: 480px"
    title="Load into the app?"
    @close="asked = undefined"
  >
    <p>The state and history of “{{ asked.app.name }}” are replaced by this recording’s.</p>
    <p>
      {{ asked.losses.length ? 'This cannot be restored:' : 'All of it can be restored.' }}
    </p>
    <LossList :losses="asked.losses" />
    <template #buttons>
      <button type="button" class="button" data-first @click="asked = undefined">Cancel</button>
      <button type="button" class="button primary" @click="load">
        {{ asked.losses.length ? 'Load the rest' : 'Load' }}
      </button>
    </template>
  </ModalDialog>
</template>
