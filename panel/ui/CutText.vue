<script setup lang="ts">
import { computed } from 'vue'

const LONGEST_END = 18

/** A name that gives up its middle for room, as its end is what tells it from others. */
const props = defineProps<{ text: string }>()
const parts = computed(() => {
  const letters = [...props.text.slice(0, 400)]
  const last = letters.findLastIndex((letter) => '/. '.includes(letter))
  const cut = Math.max(last, letters.length - LONGEST_END, 0)
  return [letters.slice(0, cut).join(''), letters.slice(cut).join('')]
})
</script>

<template>
  <span class="cut-text" :data-start="parts[0]" :data-end="parts[1]" :title="text"
    ><span>{{ text }}</span></span
  >
</template>

<style>
.cut-text {
  position: relative;
  display: flex;
  min-width: 0;
  overflow: hidden;
}

.cut-text::before,
.cut-text::after {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: pre;
}

.cut-text::before {
  content: attr(data-start) / '';
}

.cut-text::after {
  flex: none;
  max-width: 100%;
  content: attr(data-end) / '';
}

/* The text in one piece, for a screen reader and for the browser's search. */
.cut-text > span {
  position: absolute;
  inset: 0;
  overflow: hidden;
  opacity: 0;
}
</style>
