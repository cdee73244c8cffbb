<script setup lang="ts">
import { useTemplateRef } from 'vue'
import CompletionList from '../ui/CompletionList.vue'
import { useShortcut } from '../ui/shortcuts'

defineProps<{ placeholder: string; complete: (path: string) => string[] }>()
defineEmits<{ submit: [] }>()
const path = defineModel<string>({ required: true })
const root = useTemplateRef('root')

const focus = (): void => root.value?.querySelector('input')?.focus()
useShortcut({ keys: '/', does: 'Type a path', group: 'Resolver', run: focus })
useShortcut({ keys: 'Tab', does: 'Complete the path', group: 'Resolver' })
</script>

<template>
  <div ref="root" class="path-input" @keydown.enter.prevent="$emit('submit')">
    <CompletionList
      v-model="path"
      label="Completions"
      :complete="(typed) => complete(typed).map((text) => ({ label: text, text }))"
    >
      <input
        class="input mono"
        aria-label="Resolve a path"
        :placeholder
        spellcheck="false"
        autocomplete="off"
      />
    </CompletionList>
  </div>
</template>

<style scoped>
.path-input {
  flex: 0 1 220px;
  min-width: 130px;
}

.path-input :deep(input) {
  width: 100%;
}

.path-input :deep([role='listbox']) {
  bottom: calc(100% + 6px);
  min-width: 100%;
  max-width: 60vw;
  max-height: min(190px, 55vh);
}
</style>
