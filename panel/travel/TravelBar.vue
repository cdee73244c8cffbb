<script setup lang="ts">
import { GitBranch, Pause, Play, SkipBack, StepBack, StepForward } from '@lucide/vue'
import { computed, onScopeDispose, watch } from 'vue'
import { usePanel } from '../panel-state'
import { confirm } from '../ui/dialogs'
import IconButton from '../ui/IconButton.vue'
import { attempt } from '../ui/notices'
import { useShortcut } from '../ui/shortcuts'
import { Moments, type Moment } from '../../model/queries/page/moments'
import { continueWarning } from '../../model/queries/timeline/travel-warnings'

const PLAY_MS = 500

const panel = usePanel()
const { moment, stores, status, playing } = panel
const moments = computed(
  () =>
    new Moments(stores.value.map(({ listed, recording }) => listed.recording.value ?? recording)),
)
const bounds = computed(() => ({ oldest: moments.value.oldest, newest: moments.value.newest }))
const now = computed(() => {
  const { oldest, newest } = bounds.value
  return Math.max(
    oldest,
    Math.min(newest, moment.value ? moments.value.positionOf(moment.value) : newest),
  )
})
const earlier = computed(() => moments.value.stepBack(moment.value))

const isArriving = computed(
  () => !!status.value && stores.value.some(({ listed }) => listed.recording.value?.partial),
)

const stop = (): void => void (playing.value = false)
onScopeDispose(stop)

function go(to: Moment | null | undefined): void {
  stop()
  if (to !== undefined) panel.moveTo(to)
}

const goTo = (position: number): void => go(moments.value.atPosition(position))

/** While recording is paused, what has changed since has no entry until the page is asked. */
const mayHaveGap = computed(() => moment.value === null && !!status.value?.paused)

async function back(): Promise<void> {
  if (mayHaveGap.value)
    await Promise.all(
      stores.value.map(({ listed }) => attempt(() => listed.send({ command: 'scan' }))),
    )
  go(earlier.value)
}

const forward = (): void => go(moments.value.stepForward(moment.value))

function play(): void {
  if (playing.value || (moment.value === null && earlier.value === undefined)) return stop()
  if (moment.value === null) goTo(bounds.value.oldest)
  playing.value = true
}

watch(playing, (isOn, _, onCleanup) => {
  if (!isOn) return
  const timer = setInterval(() => {
    const next = moments.value.stepForward(moment.value)
    panel.moveTo(next)
    playing.value = next !== null
  }, PLAY_MS)
  onCleanup(() => clearInterval(timer))
})

async function continueFromHere(): Promise<void> {
  stop()
  const warnings = stores.value.flatMap(
    ({ recording }, at) => continueWarning(recording, moment.value![at]!) ?? [],
  )
  const text = `The state ${stores.value.length > 1 ? 'that the stores show' : `after entry ${now.value}`} becomes the present, and later entries leave this history. The recording as it is now stays in the store list. ${warnings.join(' ')}`
  if (await confirm({ title: 'Continue from here?', text, action: 'Continue' }))
    await panel.send({ command: 'continueFromHere' })
}

useShortcut({ keys: '[', does: 'Step back', group: 'Travel', run: back })
useShortcut({ keys: ']', does: 'Step forward', group: 'Travel', run: forward })
useShortcut({ keys: 'p', does: 'Play or stop', group: 'Travel', run: play })
useShortcut({ keys: 'n', does: 'Go back to the present', group: 'Travel', run: () => go(null) })
</script>

<template>
  <div class="travel-bar" :class="{ past: moment !== null }">
    <IconButton
      :icon="SkipBack"
      label="Go to the oldest state"
      :disabled="earlier === undefined || isArriving"
      @click="goTo(bounds.oldest)"
    />
    <IconButton
      :icon="StepBack"
      label="Step back"
      keys="["
      :disabled="earlier === undefined && !mayHaveGap"
      @click="back"
    />
    <IconButton
      :icon="StepForward"
      label="Step forward"
      keys="]"
      :disabled="moment === null"
      @click="forward"
    />
    <IconButton
      :icon="playing ? Pause : Play"
      :label="playing ? 'Stop playing' : 'Play'"
      keys="p"
      :disabled="moment === null && earlier === undefined"
      @click="play"
    />
    <input
      type="range"
      aria-label="Time travel"
      :min="bounds.oldest"
      :max="bounds.newest"
      :value="now"
      :aria-valuetext="`Entry ${now} of ${bounds.newest}`"
      @input="goTo(Number(($event.target as HTMLInputElement).value))"
    />
    <span class="muted position">{{ now }} / {{ bounds.newest }}</span>
    <span class="when" role="status">{{ moment === null ? '' : 'In the past' }}</span>
    <button
      class="button small"
      :class="{ primary: moment !== null }"
      :aria-disabled="moment === null || undefined"
      @click="moment === null || go(null)"
    >
      Back to present
    </button>
    <IconButton
      v-if="status"
      :icon="GitBranch"
      label="Continue from here"
      :disabled="moment === null"
      @click="continueFromHere"
    />
  </div>
</template>

<style scoped>
.travel-bar {
  display: flex;
  flex: 1;
  gap: 2px;
  align-items: center;
  min-width: 0;
  padding-right: 4px;
  white-space: nowrap;
}

input {
  flex: 1;
  min-width: 40px;
  height: 14px;
}

.position {
  padding: 0 4px;
  font-variant-numeric: tabular-nums;
}

/* It keeps its room, so that the slider does not change length under the pointer. */
.when {
  flex: none;
  width: 80px;
  color: var(--warning);
  font-weight: 600;
}
</style>
