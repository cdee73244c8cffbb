<script setup lang="ts">
import { shallowRef } from 'vue'
import ModuleTree from '../modules/ModuleTree.vue'
import NamespaceTree from '../modules/NamespaceTree.vue'
import ProblemList from '../problems/ProblemList.vue'
import { useProblems } from '../problems/use-problems'
import SearchInput from '../ui/SearchInput.vue'
import TabStrip from '../ui/TabStrip.vue'

const tabs = ['Tree', 'Namespaces', 'Problems'] as const
const tab = shallowRef<(typeof tabs)[number]>('Tree')
const search = shallowRef('')
const problems = useProblems()
</script>

<template>
  <TabStrip v-model="tab" label="Views of the store" :tabs :counts="{ Problems: problems.length }">
    <ProblemList v-if="tab === 'Problems'" :problems />
    <template v-else>
      <div class="bar">
        <SearchInput v-model="search" label="Search the tree" placeholder="Search" />
      </div>
      <ModuleTree v-if="tab === 'Tree'" :search />
      <NamespaceTree v-else :search />
    </template>
  </TabStrip>
</template>
