<script setup lang="ts">
import { computed, useId } from 'vue'
import type { Parsed } from '../../model/queries/edits/parse-literal'

/** `parsed` is what the text says. */
const props = withDefaults(
  defineProps<{ label: string; parsed: Parsed; placeholder?: string; rows?: number }>(),
  { rows: 4 },
)
/** Enter, while the text has no mistake. Shift+Enter starts a new line. */
const emit = defineEmits<{ submit: [] }>()
const text = defineModel<string>({ required: true })

/** How much of a long line is shown on each side of a mistake. */
const CONTEXT = 24

const id = useId()
const mistake = computed(() => {
  const { parsed } = props
  if (parsed.is !== 'mistake') return undefined
  const line = text.value.split('\n')[parsed.mistake.line - 1] ?? ''
  const at = parsed.mistake.column - 1
  return {
    ...parsed.mistake,
    before: line.slice(Math.max(0, at - CONTEXT), at),
    culprit: line[at] ?? ' ',
    after: line.slice(at + 1, at + CONTEXT),
  }
})

function submit(event: KeyboardEvent): void {
  // In unfinished text, Enter can only mean a new line.
  if (mistake.value || event.shiftKey || event.isComposing) return
  event.preventDefault()
  // The Enter that opened the dialog may still be down.
  if (!event.repeat) emit('submit')
}
</script>

<template>
  <textarea
    v-model="text"
    class="input mono"
    spellcheck="false"
    data-first
    :rows="rows"
    :placeholder="placeholder"
    :aria-label="label"
    :aria-invalid="!!mistake"
    :aria-describedby="id"
    @keydown.enter="submit"
  />
  <p :id="id" aria-live="polite" :class="mistake ? 'error' : 'muted'">
    <template v-if="mistake">
      {{ mistake.message }} at line {{ mistake.line }}, column {{ mistake.column }}:
      <code
        >{{ mistake.before }}<mark>{{ mistake.culprit }}</mark
        >{{ mistake.after }}</code
      >
    </template>
    <template v-else
      >A value as JavaScript writes it. Enter accepts; Shift+Enter starts a new line.</template
    >
  </p>
</template>

<style scoped>
textarea {
  height: auto;
  padding: 4px 6px;
  resize: vertical;
}

textarea[aria-invalid='true'] {
  border-color: var(--error);
  outline-color: var(--error);
}

code {
  color: var(--text);
  white-space: pre-wrap;
}

mark {
  background: var(--error);
  color: var(--bg);
}
</style>
