<script setup lang="ts">
import { computed } from 'vue'
import type { GetterRun } from '../../model/recording/entries'
import { preview } from '../../model/recording/preview'
import KindMark from '../scopes/KindMark.vue'
import { useSelection } from '../selection'
import VirtualTree from '../ui/VirtualTree.vue'

/** The getters that the app ran again because of these entries. */
const props = defineProps<{ seqs: number[] }>()
const selection = useSelection()

const rows = computed(() => {
  const recording = selection.recording()
  const seqs = new Set(props.seqs)
  const text = (run: GetterRun | undefined): string =>
    !run
      ? 'unknown'
      : run.error
        ? `threw ${run.error}`
        : preview(recording.at(run.after), run.value, 40)
  const last = new Map<string, GetterRun>()
  const found = new Map<string, [GetterRun | undefined, GetterRun]>()
  for (const run of recording.getterRuns) {
    if (run.after >= props.seqs[0]! && run.because?.some(({ seq }) => seqs.has(seq))) {
      found.set(run.type, [found.has(run.type) ? found.get(run.type)![0] : last.get(run.type), run])
    }
    last.set(run.type, run)
  }
  return Array.from(found, ([type, [before, after]]) => ({
    key: type,
    level: 1,
    text: `${text(before)} → ${text(after)}`,
  }))
})

function show({ key }: { key: string }, event: Event): void {
  if (!(event instanceof KeyboardEvent) || event.key === 'Enter')
    selection.subject.value = { is: 'getter', type: key }
}
</script>

<template>
  <template v-if="rows.length">
    <h3 class="heading">Getters affected</h3>
    <VirtualTree label="Getters affected" :rows :max-rows="10" flat @select="show" @activate="show">
      <template #default="{ row }">
        <KindMark kind="getter" />
        <span class="mono name">{{ row.key }}</span>
        <span class="mono muted ellipsis">{{ row.text }}</span>
      </template>
    </VirtualTree>
  </template>
</template>
