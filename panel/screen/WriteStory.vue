<script setup lang="ts">
import { computed } from 'vue'
import { headAt } from '../../model/queries/entries/describe'
import { formatLocation, traceOf } from '../../model/queries/traces/frames'
import { awaitingPlaces } from '../connection/trace-places'
import EntryLink from '../entries/EntryLink.vue'
import PageFacts from '../page/PageFacts.vue'
import { usePanel } from '../panel-state'

/** One write, with its action, its line, and the input and the requests before it. */
const props = defineProps<{ seq: number }>()
const panel = usePanel()
const { host, status } = panel
const entry = computed(() => headAt(panel.recording(), props.seq))
const site = computed(() => {
  const isReady = entry.value?.trace && !awaitingPlaces.has(entry.value)
  const found = isReady ? traceOf(entry.value!).callSite : undefined
  return found?.changed ? undefined : found
})
</script>

<template>
  <div class="story">
    <p>
      Written by <EntryLink :seq /><template v-if="entry?.cause">
        in <EntryLink :seq="entry.cause"
      /></template>
    </p>
    <template v-if="entry">
      <PageFacts :entry />
      <p v-if="entry.trigger === undefined" class="muted">No input is known to have set it off.</p>
      <p v-if="site">
        At
        <button
          v-if="host.openSource"
          class="link mono"
          @click="host.openSource(site.url, site.line, site.column)"
        >
          {{ formatLocation(site) }}
        </button>
        <span v-else class="mono">{{ formatLocation(site) }}</span>
        <code v-if="site.code" class="line">{{ site.code }}</code>
      </p>
      <p v-else class="muted">
        The line is unknown{{ entry.trace ? '' : ', as traces were off' }}.
        <button
          v-if="status && !status.traces"
          class="link"
          @click="panel.send({ command: 'setTraces', on: true })"
        >
          Record traces
        </button>
      </p>
    </template>
  </div>
</template>

<style scoped>
.story {
  margin: 2px 0 2px 4px;
  padding-left: 8px;
  border-left: 2px solid var(--border);
}
</style>
