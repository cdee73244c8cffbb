<script setup lang="ts">
import { computed, watchEffect } from 'vue'
import { hasMutations } from '../../model/queries/entries/stores'
import { isWaste } from '../../model/queries/problems/problems'
import ModuleTree from '../modules/ModuleTree.vue'
import NamespaceTree from '../modules/NamespaceTree.vue'
import { usePanel } from '../panel-state'
import ProblemList from '../problems/ProblemList.vue'
import { useProblems } from '../problems/use-problems'
import { useKept } from '../ui/kept'
import SearchInput from '../ui/SearchInput.vue'
import TabStrip from '../ui/TabStrip.vue'

type Tab = 'Tree' | 'Namespaces' | 'Problems'

const panel = usePanel()
const tabs = computed((): Tab[] =>
  hasMutations(panel.recording().stores)
    ? ['Tree', 'Namespaces', 'Problems']
    : ['Tree', 'Problems'],
)
const tab = useKept<Tab>('trees.tab', 'Tree')
watchEffect(() => tabs.value.includes(tab.value) || (tab.value = 'Tree'))
const search = useKept('trees.search', '')
const problems = useProblems()
</script>

<template>
  <TabStrip
    v-model="tab"
    label="Views of the store"
    :tabs
    :counts="{ Problems: problems.found.filter((each) => !isWaste(each)).length }"
  >
    <ProblemList v-if="tab === 'Problems'" :problems="problems.found" :is-done="problems.isDone" />
    <template v-else>
      <div class="bar">
        <SearchInput v-model="search" label="Search the tree" placeholder="Search" />
      </div>
      <ModuleTree v-if="tab === 'Tree'" :search />
      <NamespaceTree v-else :search />
    </template>
  </TabStrip>
</template>
