<script setup lang="ts">
import { computed } from 'vue'
import type { Entry } from '../../model/format/entries'
import {
  failureText,
  formatClock,
  formatDuration,
  isCall,
  isSoleWrite,
  kindOf,
  moduleName,
} from '../../model/queries/entries/describe'
import { isModuleCall } from '../../model/queries/entries/ownership'
import { storeOf } from '../../model/queries/entries/stores'
import { overwriteOf } from '../../model/queries/problems/overwrites'
import EntryLink from '../entries/EntryLink.vue'
import { openInResolver } from '../entries/open-in-resolver'
import PageFacts from '../page/PageFacts.vue'
import { usePanel } from '../panel-state'

const props = defineProps<{ entry: Entry }>()
const panel = usePanel()

const outcome = computed(
  () => panel.recording() && props.entry.kind === 'action' && (props.entry.outcome ?? 'pending'),
)
const error = computed(() => failureText(panel.recording(), props.entry, 400))
/** It shares the action's row, so this is the way to it, and to the line that wrote. */
const write = computed(() => {
  const [first] = panel.recording().caused(props.entry.seq)
  return first && isSoleWrite(panel.recording(), first) ? first : undefined
})
const overwrite = computed(() => overwriteOf(panel.recording(), write.value ?? props.entry))
const lack = computed(() => {
  const { kind, cause, lateFrom } = props.entry
  return (
    kind === 'write' &&
    !cause &&
    !lateFrom &&
    storeOf(panel.current.value, props.entry)?.lacks.asyncCauses
  )
})
</script>

<template>
  <div class="facts ruled whole" role="group" aria-label="About the entry" tabindex="0">
    <p>
      <span class="muted"
        >#{{ entry.seq }} · {{ kindOf(panel.current.value, entry) }} ·
        {{ entry.kind === 'write' && entry.unseen ? 'found at ' : ''
        }}{{ formatClock(panel.recording(), entry) }}</span
      >
      <span v-if="outcome" class="muted">
        ·
        {{
          outcome === 'pending'
            ? outcome
            : `${outcome.status === 'unknown' ? 'returned' : outcome.status} after ${formatDuration(outcome.duration)}`
        }}</span
      >
    </p>
    <p v-if="error" class="error mono">{{ error }}</p>
    <p v-if="entry.lateFrom" class="warning">
      Made by <code>{{ entry.lateFrom.slice(0, 200) }}</code>, an action that is no longer in this
      history.
    </p>
    <p v-if="outcome && outcome !== 'pending' && outcome.status === 'cut'" class="warning">
      It had not ended at the point where the history was cut.
    </p>
    <p v-if="outcome && outcome !== 'pending' && outcome.status === 'unknown'" class="muted">
      Its outcome is unknown. It returned a promise of the app’s own, and listening to that would
      hide an unhandled rejection.
    </p>
    <p v-if="overwrite?.laterCall" class="warning">
      A possible race over <code>{{ overwrite.path }}</code>:
      <EntryLink :seq="overwrite.laterCall" /> started later and wrote this first, in
      <EntryLink :seq="overwrite.lost" />.
    </p>
    <p v-else-if="overwrite" class="warning">
      It erased what <EntryLink :seq="overwrite.lost" /> wrote to
      <code>{{ overwrite.path }}</code> while <EntryLink :seq="overwrite.action" /> was running.
    </p>
    <p v-if="isCall(entry) && isModuleCall(panel.current.value, entry)">
      Called as
      <button class="link mono" @click="openInResolver(panel, entry)">
        {{ entry.path.slice(0, 200) }}
      </button>
      by {{ moduleName(entry.from) }}
    </p>
    <p v-if="entry.cause">Caused by <EntryLink :seq="entry.cause" /></p>
    <PageFacts :entry />
    <p v-if="write">What it wrote is in <EntryLink :seq="write.seq" /></p>
    <p v-if="lack" class="muted">{{ lack }}</p>
    <p v-if="entry.kind === 'write' && entry.unseen" class="warning">
      Vue could not see this write, so a scan found it. When it happened is unknown.
    </p>
    <p v-if="entry.unknownFields" class="muted">
      From a newer Treeline: <code>{{ JSON.stringify(entry.unknownFields).slice(0, 400) }}</code>
    </p>
  </div>
</template>

<style scoped>
.facts {
  max-height: 35%;
  overflow: auto;
}
</style>
