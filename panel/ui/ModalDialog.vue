<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'

/** Open for as long as it is mounted. The element with `data-first` gets the focus. */
const { width = 400 } = defineProps<{
  title: string
  width?: number
  /** The words on a button that goes ahead, by emitting `answer`. */
  action?: string
  disabled?: boolean
  /** Closing gives something up, as it does wherever there is an `action`. */
  cancels?: boolean
}>()
const emit = defineEmits<{ close: []; answer: [yes: true] }>()

const id = useId()
const dialog = useTemplateRef('dialog')
const closer = useTemplateRef('closer')
onMounted(() => {
  dialog.value?.showModal()
  // Chromium refuses `autofocus` in a DevTools panel.
  const first = dialog.value?.querySelector<HTMLElement>('[data-first]') ?? closer.value
  first?.focus()
})
// Closing, unlike removing, gives the focus back.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog
    ref="dialog"
    class="popup"
    :style="{ width: `${width}px` }"
    :aria-labelledby="id"
    @cancel.prevent="emit('close')"
    @keydown.esc.prevent="emit('close')"
    @keydown.stop
  >
    <h2 :id="id">{{ title }}</h2>
    <div class="body"><slot /></div>
    <div class="line buttons">
      <slot name="beside" />
      <button ref="closer" class="button" @click="emit('close')">
        {{ action || cancels ? 'Cancel' : 'Close' }}
      </button>
      <slot name="buttons" />
      <button v-if="action" class="button primary" :disabled @click="emit('answer', true)">
        {{ action }}
      </button>
    </div>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  gap: 8px;
  max-width: calc(100vw - 16px);
  max-height: calc(100vh - 12px);
  padding: 12px 14px;
  color: var(--text);
  overflow-wrap: anywhere;
}

dialog::backdrop {
  background: rgb(0 0 0 / 30%);
}

h2 {
  font-size: 13px;
}

.body {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  min-height: 0;
  overflow: auto;
}

.buttons {
  justify-content: flex-end;
}
</style>
