<script setup lang="ts">
import { computed } from 'vue'
import { usePanel } from '../panel-state'

const panel = usePanel()
const { status, cursor } = panel
/** A program or another panel has moved the app. */
const isBefore = computed(() => cursor.value !== null && cursor.value < panel.recording().oldest)
</script>

<template>
  <p class="note warning" role="status">
    <template v-if="status">
      Earlier entries are still loading. Filters, writers, problems and travel do not have them yet.
      <template v-if="isBefore"
        >The app is at #{{ cursor }}, so the state here is a later one.</template
      >
    </template>
    <template v-else>Earlier entries had not arrived when this recording ended.</template>
  </p>
</template>
