<script setup lang="ts">
import { computed } from 'vue'
import type { GetterRun } from '../../model/format/entries'
import { countWhile } from '../../model/lists'
import { preview } from '../../model/queries/preview'
import KindMark from '../scopes/KindMark.vue'
import { usePanel } from '../panel-state'
import VirtualTree from '../ui/VirtualTree.vue'

/** The getters that the app ran again because of these entries. */
const props = defineProps<{ seqs: number[] }>()
const panel = usePanel()

const rows = computed(() => {
  const recording = panel.recording()
  const seqs = new Set(props.seqs)
  const isCaused = ({ because }: GetterRun): boolean => !!because?.some(({ seq }) => seqs.has(seq))
  const text = (run: GetterRun | undefined): string =>
    !run
      ? 'unknown'
      : run.error
        ? `threw ${run.error}`
        : preview(recording.at(run.after), run.value, 40)
  const [first, last] = [props.seqs[0]!, props.seqs.at(-1)!]
  const found: { key: string; level: number; text: string; after: number }[] = []
  for (const [type, runs] of recording.runsByType) {
    // A run names only what changed since the run before it.
    const start = countWhile(runs, ({ after }) => after < first)
    const near = runs.slice(start, countWhile(runs, ({ after }) => after <= last) + 1)
    const from = near.findIndex(isCaused)
    if (from < 0) continue
    const change = `${text(runs[start + from - 1])} → ${text(near.findLast(isCaused))}`
    found.push({ key: type, level: 1, text: change, after: near[from]!.after })
  }
  return found.sort((a, b) => a.after - b.after)
})

function show({ key }: { key: string }, event: Event): void {
  if (!(event instanceof KeyboardEvent) || event.key === 'Enter')
    panel.subject.value = { is: 'getter', type: key }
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
