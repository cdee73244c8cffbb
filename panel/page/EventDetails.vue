<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { formatDuration, formatElapsed } from '../../model/queries/entries/describe'
import { endingText, eventDetail, eventTitle } from '../../model/events'
import { holdsValues } from '../../model/events/values'
import { inputOf } from '../../model/queries/page/describe'
import EntryLink from '../entries/EntryLink.vue'
import SubjectBar from '../entries/SubjectBar.vue'
import { usePanel } from '../panel-state'
import MessageBody from './MessageBody.vue'
import { keepsValues, queryValues, seesPage } from './page-state'
import ValuesSwitch from './ValuesSwitch.vue'

const props = defineProps<{ id: number }>()
const panel = usePanel()
const event = computed(() => panel.recording().page.event(props.id))
const input = computed(() => event.value && inputOf(panel.recording(), event.value))
/** An answered request shows by itself whether bodies were being kept. */
const lacksValues = computed(() =>
  event.value?.kind === 'request' && event.value.status
    ? !holdsValues(event.value)
    : !panel.recording().page.events.some(holdsValues),
)
/** The switch must not go from under the pointer that turns it off. */
const wasOn = shallowRef(keepsValues.value)
watch(keepsValues, () => (wasOn.value = true))
const partial = computed(() => panel.recording().partial)
</script>

<template>
  <SubjectBar :title="event ? eventTitle(event).slice(0, 200) : partial ? 'Event' : 'Evicted'" />
  <p v-if="!event" class="empty">This {{ partial ? 'has not arrived' : 'is no longer held' }}.</p>
  <div v-else class="scrolls facts">
    <p class="muted">{{ event.kind }} · at {{ formatElapsed(Math.max(0, event.time)) }}</p>
    <p class="mono" :class="{ error: event.kind === 'error' }">{{ eventTitle(event) }}</p>
    <p v-if="event.kind === 'request'">
      {{ event.status ? 'Status ' : '' }}{{ endingText(event)
      }}{{ event.duration === undefined ? '' : ` after ${formatDuration(event.duration)}` }}
    </p>
    <p v-if="eventDetail(event)">{{ eventDetail(event) }}</p>
    <p v-if="event.cause">Caused by <EntryLink :seq="event.cause" /></p>
    <p v-if="input">Set off by {{ eventTitle(input) }}</p>
    <label
      v-if="
        'url' in event && event.url.includes('?') && lacksValues && seesPage(panel.picked.value)
      "
      class="muted"
    >
      <input v-model="queryValues" type="checkbox" />
      Keep query values from now on
    </label>
    <template v-if="event.kind === 'request'">
      <ValuesSwitch v-if="seesPage(panel.picked.value) && (wasOn || lacksValues)" />
      <MessageBody
        v-if="event.request?.body || event.request?.leftOut"
        title="Sent"
        :message="event.request"
      />
      <MessageBody v-if="event.response" title="Received" :message="event.response" />
    </template>
  </div>
</template>
