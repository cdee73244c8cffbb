<script setup lang="ts">
import { computed } from 'vue'
import type { Entry } from '../../model/format/entries'
import { countOf, formatDuration } from '../../model/queries/entries/describe'
import { endingText, eventTitle } from '../../model/events'
import { inputOf, requestsBefore } from '../../model/queries/page/describe'
import SubjectLink from '../entries/SubjectLink.vue'
import { usePanel } from '../panel-state'

const MOST_REQUESTS = 3

/** The input and the requests behind an entry. */
const props = defineProps<{ entry: Entry }>()
const panel = usePanel()
const input = computed(() => inputOf(panel.recording(), props.entry))
const requests = computed(() => requestsBefore(panel.recording(), props.entry))
</script>

<template>
  <p v-if="input">Set off by {{ eventTitle(input) }}</p>
  <p v-for="request in requests.slice(-MOST_REQUESTS)" :key="request.id">
    {{ entry.kind === 'action' ? 'Sent' : 'Its action had sent' }}
    <SubjectLink :to="{ is: 'event', id: request.id }">
      {{ eventTitle(request).slice(0, 120) }}</SubjectLink>: {{ endingText(request)
    }}{{ request.duration === undefined ? '' : ` after ${formatDuration(request.duration)}` }}
  </p>
  <p v-if="requests.length > MOST_REQUESTS" class="muted">
    And {{ countOf(requests.length - MOST_REQUESTS, 'earlier request') }}.
  </p>
</template>
