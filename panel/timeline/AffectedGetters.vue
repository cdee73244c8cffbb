<script setup lang="ts">
import { computed } from 'vue'
import { affectedGetters } from '../../model/queries/getters/affected'
import KindMark from '../scopes/KindMark.vue'
import { usePanel } from '../panel-state'
import VirtualTree from '../ui/VirtualTree.vue'

/** The getters that the app ran again because of these entries. */
const props = defineProps<{ seqs: number[] }>()
const panel = usePanel()

const rows = computed(() =>
  affectedGetters(panel.recording(), props.seqs).map((row, key) => ({ ...row, key, level: 1 })),
)

function show({ type }: { type: string }, event: Event): void {
  if (!(event instanceof KeyboardEvent) || event.key === 'Enter')
    panel.subject.value = { is: 'getter', type }
}
</script>

<template>
  <template v-if="rows.length">
    <h3 class="heading">Getters affected</h3>
    <VirtualTree label="Getters affected" :rows :max-rows="10" flat @select="show" @activate="show">
      <template #default="{ row }">
        <KindMark kind="getter" />
        <span class="mono name">{{ row.type }}</span>
        <span class="mono muted ellipsis">{{ row.before }} → {{ row.after }}</span>
        <span
          v-if="row.ranAfter"
          class="badge"
          title="The app ran it only once later entries had changed the state too"
          >ran after #{{ row.ranAfter }}</span
        >
      </template>
    </VirtualTree>
  </template>
</template>
