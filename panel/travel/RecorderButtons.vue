<script setup lang="ts">
import { Ban, CircleDot, CirclePause, Repeat, RotateCw, Settings, Unplug } from '@lucide/vue'
import { computed, h } from 'vue'
import { MB } from '../../model/limits'
import { countOf } from '../../model/queries/entries/describe'
import { replayWarning } from '../../model/queries/timeline/travel-warnings'
import { canReplay, replayAction } from '../entries/replay-action'
import { recordsScreen } from '../page/page-state'
import { usePanel } from '../panel-state'
import { confirm, showDialog, withProgress } from '../ui/dialogs'
import IconButton from '../ui/IconButton.vue'
import type { MenuItem } from '../ui/menu'
import MenuButton from '../ui/MenuButton.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import { attempt } from '../ui/notices'
import ReplayReport from './ReplayReport.vue'

const panel = usePanel()
const { status, picked, skipped, host, send } = panel

async function replay(): Promise<void> {
  const skip = [...skipped.value]
  const leaving = skip.length ? `, leaving out ${countOf(skip.length, 'entry', 'entries')}` : ''
  const text = `The app goes back to its oldest state, and the recorded mutations run again through today’s handlers${leaving}. No action runs. ${replayWarning(panel.recording()) ?? ''} The recording as it is now stays in the page list.`
  if (!(await confirm({ title: 'Replay the mutations?', text, action: 'Replay' }))) return
  const original = panel.recording().info.id
  const report = await withProgress('Replaying', (options) =>
    picked.value!.send({ command: 'replay', skip }, options),
  )
  if (report) void showDialog(h(ReplayReport, { report, original }))
}

function showLimits(): void {
  const texts = Object.values(panel.store.value.lacks).map((text) => h('p', text))
  void showDialog(h(ModalDialog, { title: 'What this store cannot do' }, () => texts))
}

/** A store with no mutations replays one action at a time. */
const selectedAction = computed(() => {
  const subject = panel.subject.value
  const entry = subject.is === 'entry' ? panel.recording().entry(subject.seq) : undefined
  return canReplay(panel, entry) ? entry : undefined
})

const megabytes = (bytes: number): string => String(Math.round((10 * bytes) / MB) / 10)
const items = computed((): MenuItem[] => {
  const { traces, bytes, maxBytes, screen } = status.value!
  return [
    {
      label: 'Record traces',
      checked: traces,
      run: () => send({ command: 'setTraces', on: !traces }),
    },
    {
      label: 'Record the screen',
      checked: recordsScreen.value || !!screen,
      // The app itself has asked for it.
      disabled: !recordsScreen.value && screen,
      run: () => (recordsScreen.value = !recordsScreen.value),
    },
    { label: 'Look for unseen writes', run: () => send({ command: 'scan' }) },
    ...(Object.keys(panel.store.value.lacks).length
      ? [{ label: 'What this store cannot do…', run: showLimits }]
      : []),
    'separator',
    {
      label: `History: about ${megabytes(bytes)} of ${megabytes(maxBytes)} MB`,
      disabled: true,
      run() {},
    },
  ]
})
</script>

<template>
  <template v-if="status">
    <IconButton
      :icon="status.paused ? CirclePause : CircleDot"
      :label="status.paused ? 'Resume recording' : 'Pause recording'"
      :class="{ error: !status.paused }"
      @click="send({ command: 'pause', paused: !status.paused })"
    />
    <IconButton :icon="Ban" label="Clear the history" @click="send({ command: 'clear' })" />
    <IconButton
      v-if="panel.recording().stores.every(({ lacks }) => lacks.replay)"
      :icon="Repeat"
      label="Replay the selected action"
      :disabled="!selectedAction"
      @click="replayAction(panel, selectedAction!)"
    />
    <IconButton v-else :icon="Repeat" label="Replay the mutations" @click="replay" />
    <MenuButton :icon="Settings" label="Recorder settings" :items />
    <IconButton
      v-if="host.attach?.active.value"
      :icon="RotateCw"
      label="Reload and attach"
      @click="attempt(() => host.attach!.start({ reload: true }))"
    />
    <IconButton
      v-if="host.attach?.active.value"
      :icon="Unplug"
      label="Detach"
      @click="attempt(host.attach.stop)"
    />
  </template>
  <span class="divider" />
</template>
