<script setup lang="ts">
import { OctagonPause, Pin } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import { countWhile } from '../../model/lists'
import { pathText, preview } from '../../model/queries/preview'
import { locate } from '../../model/replica/reading'
import { isRef } from '../../model/format/values'
import type { StatePath } from '../../model/replica/view'
import { writersOf, type Writer, type Writers } from '../../model/queries/writers'
import { headOf, titleOf } from '../../model/queries/entries/describe'
import { overtakerOf } from '../../model/queries/problems/overwrites'
import SubjectBar from '../entries/SubjectBar.vue'
import { summaryOf } from '../../model/queries/entries/summary'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { useJob } from '../ui/job'
import type { RowKey, Rows, TreeRow } from '../ui/tree'
import VirtualTree from '../ui/VirtualTree.vue'
import { breaksOn, isPinned, toggleBreak, togglePin } from '../values/actions'

const props = defineProps<{ path: StatePath; seq: number }>()
const panel = usePanel()

// A value picked in the present keeps up with it.
const follows = shallowRef(false)
watch(
  () => props.path,
  () => (follows.value = props.seq >= panel.recording().newest),
  { immediate: true },
)
const upTo = computed(() =>
  follows.value ? panel.recording().newest : Math.max(props.seq, panel.recording().oldest),
)
let known: { path: StatePath; writers: Writers } | undefined
const writers = useJob(
  () => props.path,
  () => upTo.value,
  function* () {
    const { path } = props
    const earlier = known?.path === path ? known.writers : undefined
    known = { path, writers: yield* writersOf(panel.current.value, path, upTo.value, earlier) }
    return known.writers.list
  },
  200,
)
const rows = computed((): Rows<TreeRow & Writer> => {
  const list = writers.value ?? []
  const { oldest } = panel.recording()
  return {
    length: countWhile(list, ({ seq }) => seq > oldest),
    at: (index) => list[index] && { key: list[index].seq, level: 1, ...list[index] },
  }
})
const indexOf = (key: RowKey): number => {
  const index = countWhile(writers.value ?? [], ({ seq }) => seq > (key as number))
  return index < rows.value.length && writers.value![index]!.seq === key ? index : -1
}

function describe({ seq, path }: Writer): {
  title: string
  cause: string
  change: string
  overtaken: boolean
} {
  const recording = panel.recording()
  const entry = headOf(recording, recording.entry(seq)!)
  const cause = recording.entry(entry.cause ?? 0)
  const after = recording.at(seq)
  const value = locate(after, path)?.value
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

function show({ seq }: Writer, event: Event): void {
  const recording = panel.recording()
  if (event instanceof KeyboardEvent && event.key !== 'Enter') return
  panel.subject.value = { is: 'entry', seq: headOf(recording, recording.entry(seq)!).seq }
}
</script>

<template>
  <SubjectBar :title="pathText(panel.recording().at(upTo), path)">
    <IconButton
      :icon="Pin"
      label="Pin"
      :pressed="isPinned(panel, path)"
      @click="togglePin(panel, path)"
    />
    <IconButton
      :icon="OctagonPause"
      label="Break on write"
      :pressed="breaksOn(panel, path)"
      :disabled="!panel.status.value"
      @click="toggleBreak(panel, path)"
    />
  </SubjectBar>
  <h3 class="heading">Written by, newest first{{ follows ? '' : `, up to #${upTo}` }}</h3>
  <VirtualTree label="Writers" :rows :index-of flat @select="show" @activate="show">
    <template #default="{ row }">
      <template v-for="about in [describe(row)]" :key="about.title">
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
          : panel.recording().oldest
            ? 'No entry that is still held wrote it.'
            : 'Nothing has written it since recording began.'
      }}
    </template>
  </VirtualTree>
</template>
