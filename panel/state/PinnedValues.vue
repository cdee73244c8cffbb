<script setup lang="ts">
import { Pin, X } from '@lucide/vue'
import { computed } from 'vue'
import { pathText } from '../../model/queries/preview'
import { locate } from '../../model/replica/reading'
import { endOf } from '../../model/queries/entries/describe'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { pathKey, togglePin } from '../values/actions'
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
</script>

<template>
  <ul v-if="pins.length" aria-label="Pinned values">
    <li v-for="path in pins" :key="pathKey(path)">
      <Pin class="muted" aria-hidden="true" />
      <button class="link mono ellipsis" @click="subject = { is: 'value', path, seq: now }">
        {{ pathText(view, path) }}
      </button>
      <ValueText v-if="locate(view, path)" :view :value="locate(view, path)!.value" />
      <span v-else class="muted">absent</span>
      <span class="spacer" />
      <span class="muted">after #{{ seq }}</span>
      <IconButton
        :icon="X"
        :label="`Unpin ${pathText(view, path)}`"
        @click="togglePin(panel, path)"
      />
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 30%;
  margin: 0;
  padding: 0;
  overflow: auto;
  border-top: 1px solid var(--border);
  background: var(--bg-bar);
}

li {
  display: flex;
  gap: 6px;
  align-items: center;
  padding: 0 2px 0 8px;
  white-space: nowrap;
}
</style>
