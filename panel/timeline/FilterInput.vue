<script setup lang="ts">
import { computed, nextTick, shallowRef, useId, useTemplateRef, watch } from 'vue'
import { completeFilter } from '../../model/queries/timeline/filter-help'
import { usePanel } from '../panel-state'
import SearchInput from '../ui/SearchInput.vue'

const filter = defineModel<string>({ required: true })
const panel = usePanel()
const id = useId()
const input = useTemplateRef('input')
const root = useTemplateRef('root')
const open = shallowRef(false)
const active = shallowRef(0)
const options = computed(() =>
  open.value ? completeFilter(panel.current.value, filter.value) : [],
)
watch(filter, () => (active.value = 0))

// The field itself is inside SearchInput, which knows nothing of completions.
watch([options, active], () => {
  const field = root.value?.querySelector('input')
  const names = { 'aria-controls': id, 'aria-activedescendant': `${id}-${active.value}` }
  for (const [name, value] of Object.entries(names)) {
    if (options.value.length) field?.setAttribute(name, value)
    else field?.removeAttribute(name)
  }
})

/** With nothing to complete, each key does what it always does. */
function onKey(event: KeyboardEvent): void {
  const { length } = options.value
  if (!length || event.shiftKey) return
  if (event.key === 'Tab' || event.key === 'Enter')
    filter.value = options.value[active.value]!.filter
  else if (event.key === 'Escape') open.value = false
  else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
    active.value = (active.value + length + (event.key === 'ArrowDown' ? 1 : -1)) % length
    void nextTick(() =>
      document.getElementById(`${id}-${active.value}`)?.scrollIntoView({ block: 'nearest' }),
    )
  } else return
  event.preventDefault()
  event.stopPropagation()
}

defineExpose({
  focus(selectAll = true): void {
    input.value?.focus(selectAll)
    open.value = !selectAll
  },
})
</script>

<template>
  <div
    ref="root"
    class="filter-input"
    @input="open = true"
    @focusout="open = false"
    @keydown.capture="onKey"
  >
    <SearchInput ref="input" v-model="filter" label="Filter timeline" placeholder="Filter" />
    <ul
      v-if="options.length"
      :id
      class="popup mono"
      role="listbox"
      aria-label="Terms"
      tabindex="-1"
    >
      <li
        v-for="(option, index) in options"
        :id="`${id}-${index}`"
        :key="option.term"
        class="ellipsis"
        role="option"
        :aria-selected="index === active"
        @mousedown.prevent="filter = option.filter"
      >
        {{ option.term }}
      </li>
    </ul>
  </div>
</template>

<style scoped>
.filter-input {
  position: relative;
  display: flex;
  flex: 1;
  min-width: 60px;
}

ul {
  position: absolute;
  top: calc(100% + 4px);
  min-width: 140px;
  max-width: 100%;
  max-height: min(190px, 40vh);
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
