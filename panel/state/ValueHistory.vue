<script setup lang="ts">
import { OctagonPause, Pin } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import { pathText, preview } from '../../model/recording/preview'
import { locate } from '../../model/recording/reading'
import { isRef } from '../../model/recording/values'
import type { StatePath } from '../../model/recording/view'
import { writersOf } from '../../model/recording/writers'
import { headOf, titleOf } from '../entries/describe'
import { overtakerOf } from '../entries/races'
import SubjectBar from '../entries/SubjectBar.vue'
import { summaryOf } from '../entries/summary'
import { useSelection } from '../selection'
import IconButton from '../ui/IconButton.vue'
import { useJob } from '../ui/job'
import VirtualTree from '../ui/VirtualTree.vue'
import { breaksOn, isPinned, toggleBreak, togglePin } from '../values/actions'

const props = defineProps<{ path: StatePath; seq: number }>()
const selection = useSelection()

// A value picked in the present keeps up with it.
const follows = shallowRef(false)
watch(
  () => props.path,
  () => (follows.value = props.seq >= selection.recording().newest),
  { immediate: true },
)
const upTo = computed(() =>
  follows.value ? selection.recording().newest : Math.max(props.seq, selection.recording().oldest),
)
const writers = useJob(
  () => props.path,
  () => upTo.value,
  () => writersOf(selection.recording(), props.path, upTo.value),
  200,
)
const rows = computed(() =>
  (writers.value ?? [])
    .filter((seq) => seq > selection.recording().oldest)
    .map((seq) => ({ key: seq, level: 1 })),
)

function describe(seq: number): {
  title: string
  cause: string
  change: string
  overtaken: boolean
} {
  const recording = selection.recording()
  const entry = headOf(recording, recording.entry(seq)!)
  const cause = recording.entry(entry.cause ?? 0)
  const after = recording.at(seq)
  const value = locate(after, props.path)?.value
  const change =
    value === undefined || isRef(value)
      ? summaryOf(recording, entry)
      : `= ${preview(after, value, 60)}`
  return {
    title: titleOf(entry),
    cause: cause ? `in ${titleOf(cause)} #${cause.seq}` : '',
    change,
    overtaken: !!overtakerOf(recording, entry),
  }
}

function show({ key }: { key: number }, event: Event): void {
  const recording = selection.recording()
  if (event instanceof KeyboardEvent && event.key !== 'Enter') return
  selection.subject.value = { is: 'entry', seq: headOf(recording, recording.entry(key)!).seq }
}
</script>

<template>
  <SubjectBar :title="pathText(selection.recording().at(upTo), path)">
    <IconButton
      :icon="Pin"
      label="Pin"
      :pressed="isPinned(selection, path)"
      @click="togglePin(selection, path)"
    />
    <IconButton
      :icon="OctagonPause"
      label="Break on write"
      :pressed="breaksOn(selection, path)"
      :disabled="!selection.status.value"
      @click="toggleBreak(selection, path)"
    />
  </SubjectBar>
  <h3 class="heading">Written by, newest first{{ follows ? '' : `, up to #${upTo}` }}</h3>
  <VirtualTree label="Writers" :rows flat @select="show" @activate="show">
    <template #default="{ row }">
      <template v-for="about in [describe(row.key)]" :key="about.title">
        <span class="muted mono">#{{ row.key }}</span>
        <span class="mono name">{{ about.title }}</span>
        <span v-if="about.overtaken" class="badge warning">overtaken</span>
        <span class="mono ellipsis">{{ about.change }}</span>
        <span class="muted ellipsis">{{ about.cause }}</span>
      </template>
    </template>
    <template #empty>
      {{
        !writers
          ? 'Looking…'
          : selection.recording().oldest
            ? 'No entry that is still held wrote it.'
            : 'Nothing has written it since recording began.'
      }}
    </template>
  </VirtualTree>
</template>
