<script setup lang="ts">
import { computed, provide } from 'vue'
import { panelKey, usePanel, type ShownStore } from '../panel-state'

/** What is inside reads this store and not the picked one. Following one of its links picks it. */
const props = defineProps<{ store: ShownStore }>()
const panel = usePanel()

const picked = computed(() => props.store.listed)
const recording = (): ShownStore['recording'] =>
  props.store.listed.recording.value ?? props.store.recording
const status = computed(() => picked.value.status.value)

provide(panelKey, {
  ...panel,
  picked,
  recording,
  current: computed(() => props.store.recording),
  status,
  now: computed(() => status.value?.cursor ?? recording().newest),
  subject: computed({
    get: () => panel.subject.value,
    set(subject) {
      panel.picked.value = picked.value
      panel.subject.value = subject
    },
  }),
})
</script>

<template>
  <slot />
</template>
