<script setup lang="ts">
import { ArrowDownUp, CircleAlert, CircleHelp, Globe, Signpost, Terminal } from '@lucide/vue'
import { computed } from 'vue'
import type { PageEvent } from '../../model/format/page'
import { formatDuration, formatElapsed } from '../../model/queries/entries/describe'
import { endingText, eventTitle, hasFailed } from '../../model/events'

const ICONS = new Map([
  ['request', ArrowDownUp],
  ['route', Signpost],
  ['error', CircleAlert],
  ['console', Terminal],
  ['load', Globe],
])

const props = defineProps<{ event: PageEvent; namesCause: boolean }>()
const title = computed(() => eventTitle(props.event).slice(0, 400))
const failed = computed(() => hasFailed(props.event))
</script>

<template>
  <component
    :is="ICONS.get(event.kind) ?? CircleHelp"
    :class="failed ? 'error' : 'muted'"
    role="img"
    :aria-label="event.kind"
  />
  <span
    class="mono ellipsis spacer"
    :class="{ error: failed && event.kind !== 'request' }"
    :title
    >{{ title }}</span
  >
  <time class="muted minor place">{{ formatElapsed(event.time) }}</time>
  <span v-if="namesCause && event.cause" class="muted minor">by #{{ event.cause }}</span>
  <template v-if="event.kind === 'request'">
    <span class="badge" :class="{ error: failed, accent: event.duration === undefined }">{{
      endingText(event)
    }}</span>
    <span v-if="event.duration !== undefined" class="muted duration">{{
      formatDuration(event.duration)
    }}</span>
  </template>
</template>
