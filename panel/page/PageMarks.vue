<script setup lang="ts">
import { Keyboard, MousePointerClick } from '@lucide/vue'
import { computed } from 'vue'
import type { Entry } from '../../model/format/entries'
import { eventTitle } from '../../model/events'
import { inputOf } from '../../model/queries/page/describe'
import { idleRendersOf } from '../../model/queries/page/wasted-work'
import { usePanel } from '../panel-state'

/** What a timeline row shows of the page. `write` is an entry that shares the row. */
const props = defineProps<{ entry: Entry; write?: Entry }>()
const panel = usePanel()
const input = computed(() =>
  props.entry.cause === undefined ? inputOf(panel.recording(), props.entry) : undefined,
)
const idle = computed(() => idleRendersOf(panel.recording(), (props.write ?? props.entry).seq))
</script>

<template>
  <span v-if="idle" class="badge warning" :title="`${idle} renders changed nothing in the DOM`"
    >{{ idle }} wasted<span class="if-wide"> renders</span></span
  >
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
