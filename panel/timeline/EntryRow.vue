<script setup lang="ts">
import {
  Box,
  CircleAlert,
  CircleHelp,
  Pause,
  Pencil,
  RefreshCw,
  RotateCcw,
  TriangleAlert,
} from '@lucide/vue'
import { computed } from 'vue'
import { isKnownEntry, type Entry } from '../../model/format/entries'
import { preview } from '../../model/queries/preview'
import { failureOf, formatDuration, isCall, titleOf } from '../../model/queries/entries/describe'
import { reachesOut } from '../../model/queries/entries/ownership'
import { overtakerOf } from '../../model/queries/problems/overwrites'
import { summaryOf } from '../../model/queries/entries/summary'
import KindMark from '../scopes/KindMark.vue'
import { usePanel } from '../panel-state'

const ICONS = {
  miss: TriangleAlert,
  write: TriangleAlert,
  warning: TriangleAlert,
  module: Box,
  replace: RefreshCw,
  reset: RotateCcw,
  edit: Pencil,
  gap: Pause,
  continuation: Pencil,
}
/** The time that fills a bar, unless an outer action took longer. */
const FULL_MS = 250

const props = defineProps<{ entry: Entry; top: Entry }>()
const panel = usePanel()

const about = computed(() => {
  const recording = panel.recording()
  const { entry, top } = props
  const failure = failureOf(recording, entry)
  const view = failure?.error && recording.captured(failure.error, failure.seq)
  const outcome = entry.kind === 'action' ? entry.outcome : undefined
  const whole = Math.max(
    FULL_MS,
    (top.kind === 'action' && top.outcome?.duration) || 0,
    entry.time - top.time + (outcome?.duration ?? 0),
  )
  const percent = (ms: number): string => `${(100 * ms) / whole}%`
  return {
    failed: !!failure,
    error: view && preview(view, view.root, 80),
    summary: summaryOf(recording, entry),
    duration: outcome && formatDuration(outcome.duration),
    bar: outcome && {
      marginLeft: percent(entry.time - top.time),
      width: percent(outcome.duration),
    },
    suspect:
      entry.kind === 'miss' ||
      entry.kind === 'warning' ||
      (entry.kind === 'write' && recording.info.store !== 'pinia'),
    title:
      entry.kind === 'write' && recording.info.store === 'pinia' && !entry.unseen
        ? 'Direct write'
        : titleOf(entry),
  }
})
const foreign = computed(() => reachesOut(panel.recording(), props.entry))
const overtaken = computed(() => !!overtakerOf(panel.current.value, props.entry))
/** A local name is plain from its type. A relative path is not. */
const written = computed(() =>
  isCall(props.entry) && !props.entry.type.endsWith(props.entry.path)
    ? props.entry.path
    : undefined,
)
</script>

<template>
  <CircleAlert v-if="about.failed" class="error" role="img" :aria-label="entry.kind" />
  <KindMark v-else-if="entry.kind === 'action' || entry.kind === 'mutation'" :kind="entry.kind" />
  <CircleHelp v-else-if="!isKnownEntry(entry)" class="muted" role="img" :aria-label="entry.kind" />
  <component
    :is="entry.kind === 'write' && !about.suspect ? Pencil : ICONS[entry.kind]"
    v-else
    :class="about.suspect ? 'warning' : 'muted'"
    role="img"
    :aria-label="entry.kind"
  />
  <span v-if="entry.kind === 'miss'" class="name warning"
    ><code>{{ entry.path }}</code> resolves to nothing</span
  >
  <span
    v-else
    class="name"
    :class="{ mono: isCall(entry), warning: about.suspect }"
    :title="about.title"
  >
    <span v-if="written" class="muted">{{ written }} → </span>{{ about.title }}
  </span>
  <span v-if="about.error" class="error mono ellipsis detail">{{ about.error }}</span>
  <span v-else class="muted mono ellipsis detail" :title="about.summary">{{ about.summary }}</span>
  <span
    v-if="overtaken"
    class="badge warning"
    title="A later run of its action had written this first"
    >overtaken</span
  >
  <span v-if="about.failed" class="badge error">failed</span>
  <span v-if="foreign" class="badge warning" title="It wrote outside its own module’s state"
    >reaches out</span
  >
  <span
    v-if="entry.whileInPast"
    class="badge"
    title="It arrived while the app was in the past, so travel may have caused it"
    >during travel</span
  >
  <span
    v-if="entry.tooLarge"
    class="badge warning"
    title="Larger than the whole budget: it cannot be stepped back across"
    >too large</span
  >
  <template v-if="entry.kind === 'action'">
    <span v-if="!about.bar" class="badge accent">pending</span>
    <template v-else>
      <span class="duration-track" aria-hidden="true"><span :style="about.bar" /></span>
      <span class="muted duration">{{ about.duration }}</span>
    </template>
  </template>
</template>

<style scoped>
.name.name {
  flex: 0 1 auto;
  min-width: 0;
  max-width: none;
}

.detail {
  flex: 1 1 0;
  text-align: end;
}

.duration-track {
  flex: 0 1000 40px;
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
}

.duration-track span {
  display: block;
  min-width: 2px;
  height: 100%;
  background: var(--accent);
}

.duration {
  flex: none;
  min-width: 40px;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  text-align: end;
}
</style>
