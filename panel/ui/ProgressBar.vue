<script setup lang="ts">
import type { Progress } from '../../model/job'

defineProps<{ label: string; progress?: Progress }>()
</script>

<template>
  <progress
    v-if="progress?.total"
    :aria-label="label"
    :value="progress.done"
    :max="progress.total"
  />
  <progress v-else :aria-label="label" />
</template>

<style scoped>
progress {
  width: 100%;
  accent-color: var(--accent);
}
</style>
