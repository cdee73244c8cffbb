<script setup lang="ts">
import { GitBranch, Pause, Play, SkipBack, StepBack, StepForward } from '@lucide/vue'
import { computed, onScopeDispose, watch } from 'vue'
import type { Moment } from '../../model/format/screen'
import {
  firstMoment,
  lastMoment,
  momentAfter,
  momentAt,
  positionOf,
} from '../../model/queries/screen/moments'
import { stepBack, stepForward, stopAfter, stopBefore } from '../../model/queries/timeline/stepping'
import { continueWarning, stepWarnings } from '../../model/queries/timeline/travel-warnings'
import { usePanel } from '../panel-state'
import { confirm } from '../ui/dialogs'
import IconButton from '../ui/IconButton.vue'
import { useShortcut } from '../ui/shortcuts'

const PLAY_MS = 500
const UNMOUNTS = 'Components may unmount and lose their own state, such as a half-typed form.'

const panel = usePanel()
const { moment, cursor, now, status, playing, rewinds, stopsAt } = panel
const first = computed(() => firstMoment(panel.recording()))
const last = computed(() => positionOf(lastMoment(panel.recording())))
const position = computed(() => (moment.value ? positionOf(moment.value) : last.value))
const isArriving = computed(() => !!status.value && panel.recording().partial)

/** A rewound app shows only changes of state, so its steps go by those. */
const earlier = computed(() => {
  if (!rewinds.value) return stopBefore(panel.recording(), moment.value, stopsAt.value)
  const seq = stepBack(panel.recording(), cursor.value)
  return seq === undefined ? undefined : momentAfter(panel.recording(), seq)
})

function forward(): void {
  if (rewinds.value) panel.travel(stepForward(panel.recording(), cursor.value))
  else if (moment.value) panel.look(stopAfter(panel.recording(), moment.value, stopsAt.value))
}

const stop = (): void => void (playing.value = false)
onScopeDispose(stop)

function go(to: Moment | null | undefined): void {
  stop()
  if (to !== undefined) panel.look(to)
}

/** While recording is paused, what has changed since has no entry until the page is asked. */
const mayHaveGap = computed(() => cursor.value === null && !!status.value?.paused)

async function back(): Promise<void> {
  if (mayHaveGap.value) await panel.send({ command: 'scan' })
  go(earlier.value)
}

function play(): void {
  if (playing.value || (cursor.value === null && earlier.value === undefined)) return stop()
  if (cursor.value === null) go(first.value)
  playing.value = true
}

watch(playing, (isOn, _, onCleanup) => {
  if (!isOn) return
  const timer = setInterval(() => {
    forward()
    playing.value = moment.value !== null
  }, PLAY_MS)
  onCleanup(() => clearInterval(timer))
})

async function toggleRewind(): Promise<void> {
  stop()
  if (rewinds.value) return panel.rewind(false)
  const text = `Until you are back in the present, the app runs today’s code on the state of each moment that you go to. ${UNMOUNTS} ${stepWarnings(panel.recording()).join(' ')}`
  if (await confirm({ title: 'Rewind the app?', text, action: 'Rewind' }))
    panel.rewind({ watchers: false })
}

/** A moment after the newest entry has the present's state. */
const mayContinue = computed(() => cursor.value !== null && cursor.value < panel.recording().newest)

async function continueFromHere(): Promise<void> {
  stop()
  const at = moment.value!
  const { seq } = at
  const warnings = [
    ...(rewinds.value ? [] : [UNMOUNTS, ...stepWarnings(panel.recording())]),
    continueWarning(panel.recording(), seq) ?? '',
  ]
  const text = `The state after entry ${seq} becomes the present, and later entries leave this history. The recording as it is now stays in the page list. ${warnings.join(' ')}`
  if (!(await confirm({ title: 'Continue from here?', text, action: 'Continue' }))) return
  const isThere =
    rewinds.value || (await panel.send({ command: 'travel', ...at, watchers: false })) !== undefined
  if (isThere) await panel.send({ command: 'continueFromHere' })
}

useShortcut({ keys: '[', does: 'Step back', group: 'Travel', run: back })
useShortcut({ keys: ']', does: 'Step forward', group: 'Travel', run: forward })
useShortcut({ keys: 'p', does: 'Play or stop', group: 'Travel', run: play })
useShortcut({ keys: 'n', does: 'Go back to the present', group: 'Travel', run: () => go(null) })
</script>

<template>
  <div class="line spacer travel-bar">
    <IconButton
      :icon="SkipBack"
      label="Go to the oldest state"
      :disabled="earlier === undefined || isArriving"
      @click="go(first)"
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
      :min="positionOf(first)"
      :max="last"
      :value="position"
      :aria-valuetext="`Entry ${now} of ${panel.recording().newest}`"
      @input="go(momentAt(panel.recording(), ($event.target as HTMLInputElement).valueAsNumber))"
    />
    <span class="muted position">{{ now }} / {{ panel.recording().newest }}</span>
    <span class="when whole warning" role="status">{{ cursor === null ? '' : 'In the past' }}</span>
    <button
      class="button small"
      :class="{ primary: cursor !== null }"
      :aria-disabled="cursor === null || undefined"
      @click="cursor === null || go(null)"
    >
      Back to present
    </button>
    <button
      v-if="status"
      class="button small rewind"
      aria-label="Rewind the app"
      :aria-pressed="rewinds"
      @click="toggleRewind"
    >
      Rewind<span> the app</span>
    </button>
    <IconButton
      v-if="status"
      :icon="GitBranch"
      label="Continue from here"
      :disabled="!mayContinue"
      @click="continueFromHere"
    />
  </div>
</template>

<style scoped>
.travel-bar {
  gap: 2px;
  position: relative;
  padding-right: 4px;
  white-space: nowrap;
}

input {
  flex: 1;
  width: 70px;
  height: 14px;
}

.position {
  padding: 0 4px;
}

.rewind[aria-pressed='true'] {
  border-color: var(--warning);
  box-shadow: inset 0 0 0 1px var(--warning);
  color: var(--warning);
}

/* It keeps its room, so that the slider does not change length under the pointer. */
.when {
  width: 80px;
  font-weight: 600;
}

/* The slider needs the room more. Back to present says the same by its colour. */
@media (width < 1100px) {
  .when,
  .rewind span {
    position: absolute;
    clip-path: inset(50%);
  }
}

@media (width < 560px) {
  .position {
    display: none;
  }
}
</style>
