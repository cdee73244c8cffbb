<script setup lang="ts">
/**
 * Completes the text field in its slot. It is a listbox and not reka's combobox, which would hide
 * the rest of the panel from a screen reader while the panel answers to what is typed.
 */
import { useCurrentElement } from '@vueuse/core'
import { ListboxContent, ListboxFilter, ListboxItem, ListboxRoot } from 'reka-ui'
import { computed, shallowRef, useId, useTemplateRef, watch } from 'vue'
import { commonStart } from '../../model/queries/resolver/complete'

const MOST_SHOWN = 100

const props = defineProps<{
  label: string
  /** Each has the `text` that the field would then hold. */
  complete: (text: string) => { label?: string; text: string }[]
  /** Without this, only an arrow key highlights a completion, so Enter is free for the field. */
  highlightsFirst?: boolean
  /** The list opens upward. */
  above?: boolean
}>()
const text = defineModel<string>({ required: true })

const id = useId()
const listbox = useTemplateRef('listbox')
const open = shallowRef(false)
const options = computed(() => (open.value ? props.complete(text.value) : []))
let arrowed = false
let highlighted: string | undefined

function onHighlight(item?: { value: unknown }): void {
  highlighted = arrowed || props.highlightsFirst ? (item?.value as string) : undefined
  if (highlighted === undefined) listbox.value!.highlightedElement = null
}

watch(text, () => (arrowed = false))
watch([text, open], () => (onHighlight(), listbox.value!.highlightFirstItem()))

/** The key that opens the list highlights its first item, and does not also move on from there. */
function onArrow(event: KeyboardEvent): void {
  arrowed = true
  if (open.value) return
  event.preventDefault()
  event.stopPropagation()
  show()
}

/** With nothing to complete, Tab moves on as usual. */
function onTab(event: KeyboardEvent): void {
  const start = commonStart(options.value.map((option) => option.text))
  const next = highlighted ?? (start.length > text.value.length ? start : text.value)
  if (next === text.value) return
  event.preventDefault()
  text.value = next
}

function onEscape(event: KeyboardEvent): void {
  if (!options.value.length && !text.value) return
  // DevTools would open its console drawer.
  event.stopPropagation()
  if (!options.value.length) text.value = ''
  open.value = false
}

const show = (): void => void (open.value = true)
const root = useCurrentElement<HTMLElement>()
const field = (): HTMLInputElement => root.value.querySelector('input')!
defineExpose({ show, field })
</script>

<template>
  <!-- Home and End are stopped before the listbox has them, so that they move the caret. -->
  <ListboxRoot
    ref="listbox"
    class="completing"
    :class="{ above }"
    loop
    @highlight="onHighlight"
    @input="show"
    @focusout="open = false"
    @keydown.capture.down.up="onArrow"
    @keydown.capture.home.end.stop
    @keydown.capture.tab.exact="onTab"
    @keydown.capture.esc="onEscape"
  >
    <ListboxFilter
      v-model="text"
      as-child
      aria-autocomplete="list"
      :aria-controls="options.length ? id : undefined"
    >
      <slot />
    </ListboxFilter>
    <ListboxContent
      v-if="options.length"
      :id
      class="popup mono"
      :aria-label="label"
      @mousedown.prevent
    >
      <ListboxItem
        v-for="option in options.slice(0, MOST_SHOWN)"
        :key="option.text"
        :value="option.text"
        class="ellipsis"
        @select.prevent="text = option.text"
      >
        {{ option.label ?? option.text }}
      </ListboxItem>
    </ListboxContent>
  </ListboxRoot>
</template>

<style scoped>
.completing {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}

:deep([role='listbox']) {
  position: absolute;
  top: calc(100% + 4px);
  min-width: 140px;
  max-width: 60vw;
  max-height: min(190px, 40vh);
  overflow: auto;
}

.above :deep([role='listbox']) {
  inset-block: auto calc(100% + 6px);
  min-width: 100%;
}

:deep([role='option']) {
  padding: 0 7px;
  line-height: 20px;
}
</style>
