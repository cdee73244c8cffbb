<script setup lang="ts">
import { Search } from '@lucide/vue'

defineOptions({ inheritAttrs: false })
defineProps<{ label: string; placeholder?: string }>()
const text = defineModel<string>({ required: true })

function clear(event: KeyboardEvent): void {
  if (!text.value) return
  // DevTools would open its console drawer.
  event.stopPropagation()
  text.value = ''
}
</script>

<template>
  <span class="line search-input">
    <Search class="muted" aria-hidden="true" />
    <input
      v-bind="$attrs"
      v-model="text"
      type="text"
      spellcheck="false"
      autocomplete="off"
      :aria-label="label"
      :placeholder="placeholder ?? label"
      @keydown.esc="clear"
    />
  </span>
</template>

<style scoped>
.search-input {
  position: relative;
  flex: 1;
  min-width: 60px;
}

svg.lucide {
  position: absolute;
  left: 6px;
  width: 12px;
  pointer-events: none;
}

input {
  width: 100%;
  height: 20px;
  padding: 0 8px 0 22px;
  border: 0;
  border-radius: 10px;
  background: var(--bg-selected);
  text-overflow: ellipsis;
}
</style>
