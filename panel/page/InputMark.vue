<script setup lang="ts">
import { Keyboard, MousePointerClick } from '@lucide/vue'
import { computed } from 'vue'
import type { Entry } from '../../model/format/entries'
import { eventTitle } from '../../model/events'
import { inputOf } from '../../model/queries/page/describe'
import { usePanel } from '../panel-state'

/** The input behind an entry, for a row that stands in no step. */
const props = defineProps<{ entry: Entry }>()
const panel = usePanel()
const input = computed(() =>
  props.entry.cause === undefined ? inputOf(panel.recording(), props.entry) : undefined,
)
</script>

<template>
  <span v-if="input" class="muted input-mark" aria-hidden="true" :title="eventTitle(input)">
    <component :is="/key|input|paste|cut/.test(input.type) ? Keyboard : MousePointerClick" />
  </span>
</template>

<style scoped>
.input-mark {
  display: flex;
  flex: none;
}
</style>
