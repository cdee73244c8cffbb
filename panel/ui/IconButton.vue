<script setup lang="ts">
import type { Component } from 'vue'

const { pressed = undefined } = defineProps<{
  icon: Component
  label: string
  /** Makes it a toggle. */
  pressed?: boolean
  /** It keeps the focus, so that stepping to the end of history does not strand the keyboard. */
  disabled?: boolean
  /** The shortcut to name in its tooltip. */
  keys?: string
}>()
const emit = defineEmits<{ click: [event: MouseEvent] }>()
</script>

<template>
  <button
    type="button"
    class="icon-button"
    :aria-label="label"
    :aria-pressed="pressed"
    :aria-disabled="disabled || undefined"
    :title="keys ? `${label} (${keys})` : label"
    @click="disabled || emit('click', $event)"
  >
    <component :is="icon" aria-hidden="true" />
  </button>
</template>

<style>
.icon-button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  min-width: 24px;
  height: 24px;
  padding: 0 4px;
  border-radius: 4px;
  color: var(--text-muted);
}

.tree-row .icon-button {
  min-width: 20px;
  height: 20px;
  padding: 0;
}

.icon-button:hover,
.icon-button[aria-expanded='true'] {
  background: var(--bg-selected);
  color: var(--text);
}

.icon-button[aria-pressed='true'] {
  background: var(--bg-selected-focus);
  color: var(--accent);
}

.icon-button[aria-disabled] {
  background: none;
  color: var(--border-strong);
}
</style>
