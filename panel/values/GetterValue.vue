<script setup lang="ts">
import { computed } from 'vue'
import { countWhile } from '../../model/lists'
import { preview } from '../../model/queries/preview'
import { usePanel } from '../panel-state'
import type { Readings } from './getters'
import ValueText from './ValueText.vue'

const WORDS = { stale: 'stale', 'never-ran': 'never ran', unknown: 'unknown' }

const props = defineProps<{ type: string; getters: Readings; tabindex?: number }>()
const panel = usePanel()

const reading = computed(() => props.getters.readings.value.get(props.type))
const shown = computed(() => {
  const { value, error, at } = reading.value ?? {}
  const view = (error ?? value) && panel.recording().captured((error ?? value)!, at!)
  return view && { view, error: error && preview(view, view.root, 200) }
})
/** With no app to ask, the last run that was recorded. */
const lastRun = computed(() => {
  const runs = (!panel.status.value && panel.recording().runsByType.get(props.type)) || []
  return runs[countWhile(runs, ({ after }) => after <= panel.now.value) - 1]
})
</script>

<template>
  <template v-if="reading">
    <span v-if="shown?.error" class="error mono ellipsis" :title="shown.error"
      >threw {{ shown.error }}</span
    >
    <ValueText v-else-if="shown" :view="shown.view" :value="shown.view.root" />
    <template v-if="reading.status !== 'fresh'">
      <span
        class="badge"
        :title="reading.status === 'unknown' ? panel.store.value.lacks.getterValues : undefined"
        >{{ WORDS[reading.status] }}</span
      >
      <button
        class="button small"
        :tabindex
        :aria-label="`Run ${type}`"
        @click.stop="getters.run([type])"
      >
        Run
      </button>
    </template>
  </template>
  <template v-else-if="lastRun">
    <span v-if="lastRun.error" class="error mono ellipsis">threw {{ lastRun.error }}</span>
    <ValueText v-else :view="panel.recording().at(lastRun.after)" :value="lastRun.value" />
    <span class="badge">as of #{{ lastRun.after }}</span>
  </template>
  <span v-else-if="!panel.status.value" class="badge">unknown</span>
</template>
