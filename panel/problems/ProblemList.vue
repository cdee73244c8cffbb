<script setup lang="ts">
import { Gauge, TriangleAlert } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { isWaste, PROBLEM_TITLES, type Problem } from '../../model/queries/problems/problems'
import { openInResolver } from '../entries/open-in-resolver'
import { usePanel } from '../panel-state'
import { useKept } from '../ui/kept'
import type { TreeRow } from '../ui/tree'
import VirtualTree from '../ui/VirtualTree.vue'

const props = defineProps<{ problems: Problem[]; isDone: boolean }>()
const panel = usePanel()
const selected = shallowRef<string>()

const showsWaste = useKept('problems.waste', false)

interface Row extends TreeRow {
  key: string
  heading?: string
  problem?: Problem
}

const rowsOf = (problems: Problem[], level: number): Row[] =>
  problems.flatMap((problem, at) => {
    const { kind, detail } = problem
    const heading = { key: kind, level, heading: PROBLEM_TITLES[kind], problem }
    const row = { key: `${kind} ${detail}`, level: level + 1, problem }
    return problems[at - 1]?.kind === kind ? [row] : [heading, row]
  })

const rows = computed((): Row[] => {
  const bugs = props.problems.filter((each) => !isWaste(each))
  const waste = props.problems.filter(isWaste)
  const expanded = showsWaste.value
  const heading = { key: 'waste', level: 1, heading: `Wasted work (${waste.length})`, expanded }
  return [
    ...rowsOf(bugs, 1),
    ...(waste.length ? [heading] : []),
    ...rowsOf(expanded ? waste : [], 2),
  ]
})

function go({ key, problem }: Row, event: Event): void {
  const { subject, module } = panel
  selected.value = key
  if (!problem && event.type === 'click') showsWaste.value = !showsWaste.value
  if (!problem) return
  const { place } = problem
  if ('getter' in place) return void (subject.value = { is: 'getter', type: place.getter })
  subject.value = 'seq' in place ? { is: 'entry', seq: place.seq } : { is: 'module' }
  const entry = 'seq' in place ? panel.recording().entry(place.seq) : undefined
  if ('module' in place) module.value = place.module
  else if (entry?.kind === 'miss') openInResolver(panel, entry)
}
</script>

<template>
  <VirtualTree
    label="Problems found"
    :rows
    :selected
    flat
    @select="go"
    @toggle="(_, open) => (showsWaste = open)"
  >
    <template #default="{ row: { heading, problem } }">
      <template v-if="heading">
        <Gauge v-if="!problem" class="muted" aria-hidden="true" />
        <TriangleAlert v-else-if="!isWaste(problem)" class="warning" aria-hidden="true" />
        <strong class="ellipsis" :title="heading">{{ heading }}</strong>
      </template>
      <template v-else-if="problem">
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
