<script setup lang="ts">
import { Pin, X } from '@lucide/vue'
import { computed, watchEffect } from 'vue'
import { endOf } from '../../model/queries/entries/describe'
import { readPin, settlePin } from '../../model/queries/identity/pins'
import SubjectLink from '../entries/SubjectLink.vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import ValueText from '../values/ValueText.vue'

const panel = usePanel()
const { pins, subject, now } = panel

/** Pins follow the selected entry, and otherwise the cursor. */
const seq = computed(() => {
  const recording = panel.recording()
  const entry = subject.value.is === 'entry' ? recording.entry(subject.value.seq) : undefined
  return entry && entry.seq >= recording.oldest ? endOf(recording, entry) : now.value
})
const view = computed(() => panel.current.value.at(seq.value))
const readings = computed(() =>
  pins.value.map((pin) => ({ pin, ...readPin(panel.recording(), pin, seq.value) })),
)

watchEffect(() => {
  const settled = pins.value.map((pin) => settlePin(panel.recording(), pin))
  if (settled.some((pin, at) => pin !== pins.value[at])) pins.value = settled
})
</script>

<template>
  <ul v-if="pins.length" aria-label="Pinned values">
    <li v-for="({ pin, label, value, absence, seen }, at) in readings" :key="at" class="line">
      <Pin class="muted" aria-hidden="true" />
      <SubjectLink class="ellipsis" :to="seen">{{ label }}</SubjectLink>
      <span v-if="absence" class="muted ellipsis">{{ absence }}</span>
      <ValueText v-else :view :value />
      <span class="spacer" />
      <span class="muted">after #{{ seq }}</span>
      <IconButton
        :icon="X"
        :label="`Unpin ${label}`"
        @click="pins = pins.filter((each) => each !== pin)"
      />
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 30%;
  overflow: auto;
  border-top: 1px solid var(--border);
  background: var(--bg-bar);
}

li {
  padding: 0 2px 0 8px;
  white-space: nowrap;
}
</style>
