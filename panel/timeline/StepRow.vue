<script setup lang="ts">
import { Activity, Globe, Keyboard, MousePointerClick, Signpost } from '@lucide/vue'
import { computed } from 'vue'
import { countOf, formatElapsed } from '../../model/queries/entries/describe'
import { marksOf, routeOf, stepSummary } from '../../model/queries/steps/describe'
import type { Step } from '../../model/queries/steps/steps'
import { keyOfSteps } from '../../model/queries/timeline/step-list'
import { usePanel } from '../panel-state'
import CutText from '../ui/CutText.vue'
import { useJob } from '../ui/job'

const KINDS = {
  load: [Globe, 'page load'],
  navigation: [Signpost, 'navigation'],
  gesture: [MousePointerClick, 'gesture'],
  background: [Activity, 'no known cause'],
  unwatched: [Activity, 'no known cause'],
} as const
/** A step that is still growing is summed up again only so often. */
const REST_MS = 200

const props = defineProps<{ steps: Step[]; title: string }>()
const panel = usePanel()
const first = computed(() => props.steps[0]!)
const icon = computed(() =>
  /^(key|input)/.test(first.value.inputs[0]?.type ?? '') ? Keyboard : KINDS[first.value.kind][0],
)
const size = computed(() => {
  void panel.recording()
  return props.steps.reduce((sum, { seqs, events }) => sum + seqs.length + events.length, 0)
})
const key = (): string => keyOfSteps(props.steps.slice(0, 2).map(({ id }) => id))
const summary = useJob(
  key,
  () => size.value,
  () => stepSummary(panel.current.value, props.steps),
  REST_MS,
)
const marks = useJob(key, panel.recording, () => marksOf(panel.current.value, props.steps), REST_MS)
const route = computed(
  () => first.value.kind === 'gesture' && routeOf(panel.recording(), props.steps.at(-1)!),
)
const change = computed(() => {
  if (route.value) return [`→ ${route.value}`, summary.value].filter(Boolean).join(' · ')
  return summary.value ?? '…'
})
</script>

<template>
  <component :is="icon" class="muted" role="img" :aria-label="KINDS[first.kind][1]" />
  <CutText v-if="first.kind === 'background'" class="name mono" :text="title" />
  <span v-else class="name step-name" :title>{{ title }}</span>
  <span v-if="steps.length > 1" class="badge">× {{ steps.length }}</span>
  <span v-if="first.inputs[0]?.scripted" class="badge if-wide">by script</span>
  <span v-if="first.kind === 'background'" class="badge if-wide">no known cause</span>
  <span v-if="change" class="muted mono ellipsis detail" :title="change">{{ change }}</span>
  <span v-else class="muted ellipsis detail">no state changed</span>
  <time class="muted minor place">{{ formatElapsed(first.start.time) }}</time>
  <template v-if="marks">
    <span v-if="marks.race" class="badge warning">race</span>
    <span v-if="marks.failures" class="badge error">{{ countOf(marks.failures, 'error') }}</span>
    <span v-else-if="marks.warnings" class="badge">{{ countOf(marks.warnings, 'warning') }}</span>
    <span v-if="marks.pending" class="badge accent">pending</span>
  </template>
</template>

<style scoped>
.step-name {
  font-weight: 500;
}
</style>
