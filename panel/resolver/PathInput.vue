<script setup lang="ts">
import { computed, nextTick, shallowRef, useId, useTemplateRef, watch } from 'vue'
import { useShortcut } from '../ui/shortcuts'
import { commonStart } from '../../model/queries/resolver/complete'

const MOST_SHOWN = 100

const props = defineProps<{ placeholder: string; complete: (path: string) => string[] }>()
const emit = defineEmits<{ submit: [] }>()
const path = defineModel<string>({ required: true })

const id = useId()
const input = useTemplateRef('input')
const open = shallowRef(false)
const active = shallowRef(-1)
const options = computed(() => (open.value ? props.complete(path.value) : []))
watch(path, () => (active.value = -1))

function move(by: number): void {
  open.value = true
  const count = Math.min(options.value.length, MOST_SHOWN)
  active.value = count ? (Math.max(active.value, by < 0 ? 0 : -1) + by + count) % count : -1
  void nextTick(() =>
    document.getElementById(`${id}-${active.value}`)?.scrollIntoView({ block: 'nearest' }),
  )
}

/** With nothing to complete, Tab moves on as usual. */
function onTab(event: KeyboardEvent): void {
  const next = options.value[active.value] ?? commonStart(options.value)
  if (next.length <= path.value.length) return
  event.preventDefault()
  path.value = next
}

function onEnter(): void {
  const chosen = options.value[active.value]
  if (chosen === undefined) emit('submit')
  else path.value = chosen
}

function onEscape(event: KeyboardEvent): void {
  if (!options.value.length && !path.value) return
  event.stopPropagation()
  if (!options.value.length) path.value = ''
  open.value = false
}

useShortcut({ keys: '/', does: 'Type a path', group: 'Resolver', run: () => input.value?.focus() })
useShortcut({ keys: 'Tab', does: 'Complete the path', group: 'Resolver' })
</script>

<template>
  <div class="path-input">
    <input
      ref="input"
      v-model="path"
      class="input mono"
      aria-label="Resolve a path"
      :placeholder
      spellcheck="false"
      autocomplete="off"
      aria-autocomplete="list"
      :aria-controls="options.length ? id : undefined"
      :aria-activedescendant="active < 0 ? undefined : `${id}-${active}`"
      @input="open = true"
      @blur="open = false"
      @keydown.down.prevent="move(1)"
      @keydown.up.prevent="move(-1)"
      @keydown.tab.exact="onTab"
      @keydown.enter.prevent="onEnter"
      @keydown.esc="onEscape"
    />
    <ul
      v-if="options.length"
      :id
      class="popup mono"
      role="listbox"
      aria-label="Completions"
      tabindex="-1"
    >
      <li
        v-for="(option, index) in options.slice(0, MOST_SHOWN)"
        :id="`${id}-${index}`"
        :key="option"
        class="ellipsis"
        role="option"
        :aria-selected="index === active"
        @mousedown.prevent="path = option"
      >
        {{ option }}
      </li>
    </ul>
  </div>
</template>

<style scoped>
.path-input {
  position: relative;
  flex: 0 1 220px;
  min-width: 130px;
}

input {
  width: 100%;
}

ul {
  position: absolute;
  bottom: calc(100% + 6px);
  min-width: 100%;
  max-width: 60vw;
  max-height: min(190px, 55vh);
  margin: 0;
  overflow: auto;
}

li {
  padding: 0 7px;
  line-height: 20px;
}

li:hover,
li[aria-selected='true'] {
  background: var(--bg-selected-focus);
}
</style>
