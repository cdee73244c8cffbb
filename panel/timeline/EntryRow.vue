<script setup lang="ts">
import {
  Box,
  CircleAlert,
  CircleHelp,
  Keyboard,
  MousePointerClick,
  Pause,
  Pencil,
  RefreshCw,
  RotateCcw,
  TriangleAlert,
} from '@lucide/vue'
import { computed } from 'vue'
import { eventTitle } from '../../model/events'
import { isKnownEntry, type Entry } from '../../model/format/entries'
import {
  failureText,
  formatClock,
  formatDuration,
  formatElapsed,
  isCall,
  isDirectWrite,
  isPlainWrite,
  kindOf,
} from '../../model/queries/entries/describe'
import { reachesOut } from '../../model/queries/entries/ownership'
import { storeOf } from '../../model/queries/entries/stores'
import { nameOf } from '../../model/queries/entries/summary'
import { inputOf } from '../../model/queries/page/describe'
import OverwriteMark from '../entries/OverwriteMark.vue'
import KindMark from '../scopes/KindMark.vue'
import { usePanel } from '../panel-state'
import CutText from '../ui/CutText.vue'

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
  elsewhere: Box,
}
/** The time that fills a bar, unless an outer action took longer. */
const FULL_MS = 250

const props = defineProps<{
  entry: Entry
  /** The outermost entry that is drawn above it. */
  top: Entry
  /** An action's only write, which shares its row. */
  write?: Entry
  summary: string
  /** Its place does not show its cause, so the row names that, and its store if there are several. */
  isTop: boolean
  /** It stands in no step, so the row shows the input behind it. */
  isBare: boolean
}>()
const panel = usePanel()

const about = computed(() => {
  const recording = panel.recording()
  const { entry, top } = props
  const error = failureText(recording, entry, 80)
  const outcome = entry.kind === 'action' ? entry.outcome : undefined
  const whole = Math.max(
    FULL_MS,
    (top.kind === 'action' && top.outcome?.duration) || 0,
    entry.time - top.time + (outcome?.duration ?? 0),
  )
  const percent = (ms: number): string => `${(100 * ms) / whole}%`
  return {
    error,
    kind: kindOf(recording, entry),
    status: outcome?.status,
    duration: outcome && formatDuration(outcome.duration),
    bar: outcome && {
      marginLeft: percent(entry.time - top.time),
      width: percent(outcome.duration),
    },
    suspect:
      entry.kind === 'miss' ||
      entry.kind === 'warning' ||
      (entry.kind === 'write' && !isDirectWrite(recording, entry)),
    isPlainWrite: isPlainWrite(recording, entry),
    title: nameOf(recording, entry),
    input: props.isBare && entry.cause === undefined && inputOf(recording, entry),
    store: props.isTop && !recording.onlyStore && storeOf(recording, entry),
  }
})
const foreign = computed(() => reachesOut(panel.recording(), props.entry))
/** A local name is plain from its type. A relative path is not. */
const written = computed(() =>
  isCall(props.entry) && !props.entry.type.endsWith(props.entry.path)
    ? props.entry.path
    : undefined,
)
</script>

<template>
  <CircleAlert v-if="about.error" class="error" role="img" :aria-label="about.kind" />
  <Pencil v-else-if="about.isPlainWrite" class="muted" role="img" :aria-label="about.kind" />
  <KindMark v-else-if="entry.kind === 'action' || entry.kind === 'mutation'" :kind="entry.kind" />
  <CircleHelp v-else-if="!isKnownEntry(entry)" class="muted" role="img" :aria-label="entry.kind" />
  <component
    :is="ICONS[entry.kind]"
    v-else
    :class="about.suspect ? 'warning' : 'muted'"
    role="img"
    :aria-label="about.kind"
  />
  <span v-if="entry.kind === 'miss'" class="name warning"
    ><code>{{ entry.path }}</code> resolves to nothing</span
  >
  <template v-else>
    <span v-if="written" class="muted mono ellipsis shrinks if-wide">{{ `${written} → ` }}</span>
    <CutText
      class="name"
      :class="{ mono: isCall(entry) || about.isPlainWrite, warning: about.suspect }"
      :text="about.title"
    />
  </template>
  <span v-if="about.error" class="error mono ellipsis detail">{{ about.error }}</span>
  <span v-else class="muted mono ellipsis detail" :title="summary">{{ summary }}</span>
  <!-- Drawn at the row's start, and read after its name. -->
  <span class="muted minor place" :title="formatClock(panel.current.value, entry)">
    <span class="spacer">#{{ entry.seq }}</span> <time>{{ formatElapsed(entry.time) }}</time>
  </span>
  <span v-if="isTop && entry.cause" class="muted minor">by #{{ entry.cause }}</span>
  <OverwriteMark :entry="write ?? entry" />
  <span v-if="about.error" class="badge error">failed</span>
  <span
    v-if="entry.lateFrom"
    class="badge warning"
    :title="`Made by ${entry.lateFrom}, an action that is no longer in this history`"
    >late</span
  >
  <span v-if="foreign" class="badge warning" title="It wrote outside its own module’s state"
    >outside its module</span
  >
  <span
    v-if="entry.whileInPast || write?.whileInPast"
    class="badge"
    title="It arrived while the app was in the past, so travel may have caused it"
    >during travel</span
  >
  <span
    v-if="entry.tooLarge || write?.tooLarge"
    class="badge warning"
    title="Larger than the whole budget: it cannot be stepped back across"
    >too large</span
  >
  <template v-if="entry.kind === 'action'">
    <span v-if="!about.bar" class="badge accent">pending</span>
    <span
      v-else-if="about.status === 'cut'"
      class="badge warning"
      title="It had not ended at the point where the history was cut"
      >cut</span
    >
    <span
      v-else-if="about.status === 'unknown'"
      class="badge"
      title="It returned a promise that was not followed"
      >outcome unknown</span
    >
    <template v-else>
      <span class="duration-track" aria-hidden="true"><span :style="about.bar" /></span>
      <span class="muted duration">{{ about.duration }}</span>
    </template>
  </template>
  <span v-if="about.input" class="line muted" aria-hidden="true" :title="eventTitle(about.input)">
    <component :is="/key|input|paste|cut/.test(about.input.type) ? Keyboard : MousePointerClick" />
  </span>
  <span v-if="about.store" class="badge ellipsis if-wide store">{{
    about.store.name.slice(0, 80)
  }}</span>
</template>

<style scoped>
.store {
  max-width: 70px;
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
</style>
