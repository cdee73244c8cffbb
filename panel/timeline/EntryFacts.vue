<script setup lang="ts">
import { computed } from 'vue'
import type { Entry } from '../../model/format/entries'
import { preview } from '../../model/queries/preview'
import {
  failureOf,
  formatClock,
  formatDuration,
  isCall,
  moduleName,
} from '../../model/queries/entries/describe'
import EntryLink from '../entries/EntryLink.vue'
import { overtakerOf } from '../../model/queries/problems/overwrites'
import { openInResolver } from '../entries/open-in-resolver'
import { usePanel } from '../panel-state'

const props = defineProps<{ entry: Entry }>()
const panel = usePanel()

const outcome = computed(
  () => panel.recording() && props.entry.kind === 'action' && (props.entry.outcome ?? 'pending'),
)
const error = computed(() => {
  const failure = failureOf(panel.recording(), props.entry)
  const view = failure?.error && panel.recording().captured(failure.error, failure.seq)
  return failure && (view ? preview(view, view.root, 400) : 'undefined')
})
const overtaker = computed(() => overtakerOf(panel.recording(), props.entry))
const lack = computed(
  () =>
    props.entry.kind === 'write' &&
    props.entry.cause === undefined &&
    panel.status.value?.lacks.asyncCauses,
)
</script>

<template>
  <div class="facts">
    <p>
      <span class="muted"
        >#{{ entry.seq }} · {{ entry.kind }} ·
        {{ entry.kind === 'write' && entry.unseen ? 'found at ' : ''
        }}{{ formatClock(panel.recording(), entry) }}</span
      >
      <span v-if="outcome" class="muted">
        ·
        {{
          outcome === 'pending'
            ? outcome
            : `${outcome.status} after ${formatDuration(outcome.duration)}`
        }}</span
      >
    </p>
    <p v-if="isCall(entry) && entry.from?.length">
      Called as
      <button class="link mono" @click="openInResolver(panel, entry)">
        {{ entry.path.slice(0, 200) }}
      </button>
      by {{ moduleName(entry.from) }}
    </p>
    <p v-if="entry.cause">Caused by <EntryLink :seq="entry.cause" /></p>
    <p v-if="overtaker" class="warning">
      A possible race: <EntryLink :seq="overtaker.cause!" /> started later and wrote this first, in
      <EntryLink :seq="overtaker.seq" />.
    </p>
    <p v-if="lack" class="muted">{{ lack }}</p>
    <p v-if="entry.kind === 'write' && entry.unseen" class="warning">
      Vue could not see this write, so a scan found it. When it happened is unknown.
    </p>
    <p v-if="entry.unknownFields" class="muted">
      From a newer Treeline: <code>{{ JSON.stringify(entry.unknownFields).slice(0, 400) }}</code>
    </p>
    <p v-if="error" class="error mono">{{ error }}</p>
  </div>
</template>

<style scoped>
.facts {
  flex: none;
  max-height: 35%;
  padding: 4px 8px;
  overflow: hidden;
  border-bottom: 1px solid var(--border);
  line-height: 18px;
  overflow-wrap: anywhere;
}
</style>
