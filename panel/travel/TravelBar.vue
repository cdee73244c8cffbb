<script setup lang="ts">
import { GitBranch, Pause, Play, SkipBack, StepBack, StepForward } from '@lucide/vue'
import { computed, onScopeDispose, watch } from 'vue'
import { usePanel } from '../panel-state'
import { confirm } from '../ui/dialogs'
import IconButton from '../ui/IconButton.vue'
import { useShortcut } from '../ui/shortcuts'
import { stepBack, stepForward } from '../../model/queries/timeline/stepping'
import { continueWarning } from '../../model/queries/timeline/travel-warnings'

const PLAY_MS = 500

const panel = usePanel()
const { cursor, now, status, playing } = panel
const bounds = computed(() => ({
  oldest: panel.recording().oldest,
  newest: panel.recording().newest,
}))
const earlier = computed(() => stepBack(panel.recording(), cursor.value))
const isArriving = computed(() => !!status.value && panel.recording().partial)

const stop = (): void => void (playing.value = false)
onScopeDispose(stop)

function go(to: number | null | undefined): void {
  stop()
  if (to !== undefined) panel.travel(to)
}

/** While recording is paused, what has changed since has no entry until the page is asked. */
const mayHaveGap = computed(() => cursor.value === null && !!status.value?.paused)

async function back(): Promise<void> {
  if (mayHaveGap.value) await panel.send({ command: 'scan' })
  go(earlier.value)
}

const forward = (): void => go(stepForward(panel.recording(), cursor.value))

function play(): void {
  if (playing.value || (cursor.value === null && earlier.value === undefined)) return stop()
  if (cursor.value === null) go(bounds.value.oldest)
  playing.value = true
}

watch(playing, (isOn, _, onCleanup) => {
  if (!isOn) return
  const timer = setInterval(() => {
    const next = stepForward(panel.recording(), cursor.value)
    panel.travel(next)
    playing.value = next !== null
  }, PLAY_MS)
  onCleanup(() => clearInterval(timer))
})

async function continueFromHere(): Promise<void> {
  stop()
  const warning = continueWarning(panel.recording(), now.value) ?? ''
  const text = `The state after entry ${now.value} becomes the present, and later entries leave this history. The recording as it is now stays in the page list. ${warning}`
  if (await confirm({ title: 'Continue from here?', text, action: 'Continue' }))
    await panel.send({ command: 'continueFromHere' })
}

useShortcut({ keys: '[', does: 'Step back', group: 'Travel', run: back })
useShortcut({ keys: ']', does: 'Step forward', group: 'Travel', run: forward })
useShortcut({ keys: 'p', does: 'Play or stop', group: 'Travel', run: play })
useShortcut({ keys: 'n', does: 'Go back to the present', group: 'Travel', run: () => go(null) })
</script>

<template>
  <div class="travel-bar" :class="{ past: cursor !== null }">
    <IconButton
      :icon="SkipBack"
      label="Go to the oldest state"
      :disabled="earlier === undefined || isArriving"
      @click="go(bounds.oldest)"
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
      :disabled="cursor === null"
      @click="forward"
    />
    <IconButton
      :icon="playing ? Pause : Play"
      :label="playing ? 'Stop playing' : 'Play'"
      keys="p"
      :disabled="cursor === null && earlier === undefined"
      @click="play"
    />
    <input
      type="range"
      aria-label="Time travel"
      :min="bounds.oldest"
      :max="bounds.newest"
      :value="now"
      :aria-valuetext="`Entry ${now} of ${bounds.newest}`"
      @input="go(Number(($event.target as HTMLInputElement).value))"
    />
    <span class="muted position">{{ now }} / {{ bounds.newest }}</span>
    <span class="when" role="status">{{ cursor === null ? '' : 'In the past' }}</span>
    <button
      class="button small"
      :class="{ primary: cursor !== null }"
      :aria-disabled="cursor === null || undefined"
      @click="cursor === null || go(null)"
    >
      Back to present
    </button>
    <IconButton
      v-if="status"
      :icon="GitBranch"
      label="Continue from here"
      :disabled="cursor === null"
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
