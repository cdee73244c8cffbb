<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { byKind, PROBLEM_TITLES } from '../../model/queries/problems/problems'
import { openInResolver } from '../entries/open-in-resolver'
import StoreBadge from '../page/StoreBadge.vue'
import { usePanel } from '../panel-state'
import VirtualTree from '../ui/VirtualTree.vue'
import type { StoreProblem } from './use-problems'

const props = defineProps<{ problems: StoreProblem[]; isDone: boolean }>()
const panel = usePanel()
const { stores } = panel
const selected = shallowRef<string>()

const rows = computed(() =>
  [...byKind(props.problems)].flatMap(([title, members]) => {
    return [
      { key: title, level: 1, problem: members[0]!, heading: true },
      ...members.map((problem) => ({
        key: `${title} ${problem.store.listed.key} ${problem.detail}`,
        level: 2,
        problem,
        heading: false,
      })),
    ]
  }),
)

function go({ key, problem: { place, store } }: { key: string; problem: StoreProblem }): void {
  const { subject, module, picked } = panel
  picked.value = store.listed
  selected.value = key
  if ('getter' in place) return void (subject.value = { is: 'getter', type: place.getter })
  subject.value = 'seq' in place ? { is: 'entry', seq: place.seq } : { is: 'module' }
  const entry = 'seq' in place ? panel.recording().entry(place.seq) : undefined
  if ('module' in place) module.value = place.module
  else if (entry?.kind === 'miss') openInResolver(panel, entry)
}
</script>

<template>
  <VirtualTree label="Problems found" :rows :selected flat @select="go">
    <template #default="{ row: { heading, problem } }">
      <template v-if="heading">
        <TriangleAlert class="warning" aria-hidden="true" />
        <strong class="ellipsis" :title="PROBLEM_TITLES[problem.kind]">{{
          PROBLEM_TITLES[problem.kind]
        }}</strong>
      </template>
      <template v-else>
        <span class="mono ellipsis" :title="problem.detail">{{ problem.detail }}</span>
        <span v-if="problem.count > 1" class="badge">× {{ problem.count }}</span>
        <StoreBadge :store="problem.store" />
      </template>
    </template>
    <template #empty>{{
      !isDone
        ? 'Looking…'
        : stores.some(({ recording }) => recording.partial)
          ? 'No problems in the entries that have arrived.'
          : 'No problems found.'
    }}</template>
  </VirtualTree>
</template>
