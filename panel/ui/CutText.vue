<script setup lang="ts">
import { computed } from 'vue'

const SHORTEST_START = 3
const LONGEST_END = 18

/** A name that gives up its middle for room, as its end is what tells it from others. */
const props = defineProps<{ text: string }>()
const parts = computed(() => {
  const letters = [...props.text.slice(0, 400)]
  const last = letters.findLastIndex((letter) => '/. '.includes(letter))
  const wanted = Math.max(last, letters.length - LONGEST_END)
  // A start that has no room for an ellipsis cannot be cut, so such a name gives up its end.
  const cut = wanted < SHORTEST_START ? letters.length : wanted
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
  white-space: pre;
}

.cut-text::before {
  min-width: 2ch;
  overflow: hidden;
  text-overflow: ellipsis;
  content: attr(data-start) / '';
}

/* In less room still, the end loses its first letters too, so the name has just one gap. */
.cut-text::after {
  display: flex;
  flex: none;
  justify-content: end;
  max-width: calc(100% - 2ch);
  overflow: hidden;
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
