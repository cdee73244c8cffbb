<script setup lang="ts">
import { computed } from 'vue'
import { usePanel } from '../panel-state'
import { headAt, isDirectWrite } from '../../model/queries/entries/describe'
import { nameOf } from '../../model/queries/entries/summary'
import SubjectLink from './SubjectLink.vue'

/** With `asAuthor`, a direct write is named by its action, and not by the path that it wrote. */
const props = defineProps<{ seq: number; asAuthor?: boolean }>()
const panel = usePanel()
const entry = computed(() => headAt(panel.recording(), props.seq))
const name = computed(() => {
  const recording = panel.current.value
  const own = entry.value!
  if (!props.asAuthor || !isDirectWrite(recording, own)) return nameOf(recording, own)
  const action = recording.entry(own.cause ?? 0)
  return action ? nameOf(recording, action) : (own.lateFrom ?? 'A direct write')
})
</script>

<template>
  <SubjectLink v-if="entry" :to="{ is: 'entry', seq: entry.seq }">
    #{{ entry.seq }} {{ name.slice(0, 200) }}
  </SubjectLink>
  <span v-else class="muted"
    >#{{ seq }}, which has {{ panel.recording().partial ? 'not arrived' : 'been evicted' }}</span
  >
</template>
