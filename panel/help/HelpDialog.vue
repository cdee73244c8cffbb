<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watchPostEffect } from 'vue'
import ModalDialog from '../ui/ModalDialog.vue'
import { drawPage } from './draw-page'
import type { Place } from './links'
import { pages, titleOf } from './pages'

const props = defineProps<{ start: Place }>()

const visited = shallowRef([props.start])
const place = computed(() => visited.value.at(-1)!)
const go = (next: Place): void => void (visited.value = [...visited.value, next])
const drawn = computed(() => drawPage(place.value.page, go))
const contents = [...pages]
  .map(([page, text]) => ({ page, title: titleOf(text) }))
  .sort((a, b) => a.title.localeCompare(b.title))

const text = useTemplateRef('text')
const picker = useTemplateRef('picker')
watchPostEffect(() => {
  const heading = text.value?.querySelector<HTMLElement>(`[data-anchor="${place.value.anchor}"]`)
  // On opening, the dialog has yet to show.
  queueMicrotask(() => {
    heading?.scrollIntoView()
    if (document.activeElement !== picker.value) heading?.focus()
  })
})
</script>

<template>
  <ModalDialog title="Manual" :width="900">
    <div ref="text" class="manual"><component :is="drawn" /></div>
    <template #beside>
      <button class="button" :disabled="visited.length < 2" @click="visited = visited.slice(0, -1)">
        Back
      </button>
      <select
        ref="picker"
        class="input"
        aria-label="Page of the manual"
        :value="place.page"
        @change="go({ page: picker!.value, anchor: '' })"
      >
        <option v-for="{ page, title } in contents" :key="page" :value="page">{{ title }}</option>
      </select>
      <span class="spacer" />
    </template>
  </ModalDialog>
</template>

<style>
.manual {
  max-width: 760px;
  padding-right: 8px;
  font-size: 13px;
  line-height: 1.5;
  overflow-wrap: break-word;
}

.manual article > * {
  margin: 0 0 8px;
}

.manual [data-anchor] {
  padding-top: 8px;
  font-size: 14px;
}

.manual h3[data-anchor] {
  padding-top: 0;
  font-size: 18px;
}

.manual :is(ul, ol) {
  padding-left: 22px;
  list-style: revert;
}

.manual :is(code, pre) {
  border-radius: 4px;
  background: var(--bg-hover);
  font-size: 12px;
  overflow-wrap: anywhere;
}

.manual pre {
  padding: 6px 10px;
  white-space: pre-wrap;
}
</style>
