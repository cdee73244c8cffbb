<script setup lang="ts">
import { computed } from 'vue'
import { usePanel } from '../panel-state'
import { headOf } from '../../model/queries/entries/describe'
import { nameOf } from '../../model/queries/entries/summary'

const props = defineProps<{ seq: number }>()
const panel = usePanel()
const entry = computed(() => {
  const recording = panel.recording()
  const found = recording.entry(props.seq)
  return found && headOf(recording, found)
})
</script>

<template>
  <button
    v-if="entry"
    class="link mono"
    @click.stop="panel.subject.value = { is: 'entry', seq: entry.seq }"
  >
    #{{ entry.seq }} {{ nameOf(panel.current.value, entry).slice(0, 200) }}
  </button>
  <span v-else class="muted"
    >#{{ seq }}, which has {{ panel.recording().partial ? 'not arrived' : 'been evicted' }}</span
  >
</template>
