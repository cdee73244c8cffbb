<script setup lang="ts">
import { useTemplateRef } from 'vue'
import { completeFilter } from '../../model/queries/timeline/filter-help'
import { usePanel } from '../panel-state'
import CompletionList from '../ui/CompletionList.vue'
import SearchInput from '../ui/SearchInput.vue'

const filter = defineModel<string>({ required: true })
const panel = usePanel()
const input = useTemplateRef('input')
const list = useTemplateRef('list')

const complete = (typed: string): { label: string; text: string }[] =>
  completeFilter(panel.current.value, typed).map(({ term, filter }) => ({
    label: term,
    text: filter,
  }))

defineExpose({
  focus(selectAll = true): void {
    input.value?.focus(selectAll)
    if (!selectAll) list.value?.show()
  },
})
</script>

<template>
  <div class="filter-input">
    <CompletionList ref="list" v-model="filter" label="Terms" :complete highlights-first>
      <SearchInput ref="input" v-model="filter" label="Filter timeline" placeholder="Filter" />
    </CompletionList>
  </div>
</template>

<style scoped>
.filter-input {
  flex: 1;
  min-width: 60px;
}

.filter-input :deep([role='listbox']) {
  top: calc(100% + 4px);
  min-width: 140px;
  max-width: 100%;
  max-height: min(190px, 40vh);
}
</style>
