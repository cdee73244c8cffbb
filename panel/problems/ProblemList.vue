<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { byKind, PROBLEM_TITLES, type Problem } from '../../model/queries/problems/problems'
import { openInResolver } from '../entries/open-in-resolver'
import { usePanel } from '../panel-state'
import VirtualTree from '../ui/VirtualTree.vue'

const props = defineProps<{ problems: Problem[]; isDone: boolean }>()
const panel = usePanel()
const selected = shallowRef<string>()

const rows = computed(() =>
  [...byKind(props.problems)].flatMap(([title, members]) => {
    return [
      { key: title, level: 1, problem: members[0]!, heading: true },
      ...members.map((problem) => ({
        key: `${title} ${problem.detail}`,
        level: 2,
        problem,
        heading: false,
      })),
    ]
  }),
)

function go({ key, problem: { place } }: { key: string; problem: Problem }): void {
  const { subject, module } = panel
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
      </template>
    </template>
    <template #empty>{{
      !isDone
        ? 'Looking…'
        : panel.recording().partial
          ? 'No problems in the entries that have arrived.'
          : 'No problems found.'
    }}</template>
  </VirtualTree>
</template>
