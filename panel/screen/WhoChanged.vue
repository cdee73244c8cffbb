<script setup lang="ts">
import { computed } from 'vue'
import { eventTitle } from '../../model/events'
import { countOf, formatElapsed } from '../../model/queries/entries/describe'
import { clip } from '../../model/queries/preview'
import type { Explanation } from '../../model/queries/screen/who-changed'
import SubjectLink from '../entries/SubjectLink.vue'
import { usePanel } from '../panel-state'
import WriteStory from './WriteStory.vue'

const MOST_WRITES = 3

const props = defineProps<{ changes: Explanation[] }>()
const panel = usePanel()

function headline({ kind, before, names }: Explanation): string {
  if (kind === 'text' || kind === 'typed') return `Changed from “${clip(before ?? '', 80)}”`
  if (kind === 'element') return `Its ${names!.join(' and ')} changed`
  return kind === 'appeared' ? 'Came onto the screen' : 'It was so already'
}

function whyNoValue({ kind, render }: Explanation): string {
  if (kind === 'recorded') return 'What came before is not recorded.'
  return render
    ? 'No recorded state is known to have caused that render.'
    : 'No render is known to have done it. The user, the browser or a script may have.'
}

/** Each write is told once, under the first value that it changed. */
const shown = computed(() =>
  props.changes.map((change) => {
    const told = new Set<number>()
    const untold = (seqs: number[]): number[] =>
      seqs.filter((seq) => !told.has(seq) && told.add(seq))
    const values = change.values.map((value) => ({ value, writes: untold(value.writes) }))
    return { change, groups: [...values, { value: undefined, writes: untold(change.seqs) }] }
  }),
)
</script>

<template>
  <section v-for="{ change, groups } in shown" :key="change.kind" class="facts ruled change">
    <p>
      <strong>{{ headline(change) }}</strong> at
      <button
        class="link"
        title="Look at that moment"
        @click="panel.look({ seq: change.frame.after, frame: change.frame.number })"
      >
        {{ formatElapsed(change.frame.time) }}</button><template v-if="change.render"
        >, in a render of {{ change.render.component }}</template
      ><template v-if="change.reader">, which {{ change.reader }} passed on</template>
    </p>
    <p v-if="!change.seqs.length" class="muted">{{ whyNoValue(change) }}</p>
    <p v-if="change.lastInput">The last input before it was {{ eventTitle(change.lastInput) }}</p>
    <template v-for="{ value, writes } in groups" :key="value?.text ?? ''">
      <p v-if="value" class="value mono">
        <SubjectLink :to="value.place">{{ value.text }}</SubjectLink>
        {{ value.before === undefined ? '' : `${value.before} →` }} {{ value.after }}
      </p>
      <p v-else-if="writes.length" class="value muted">
        It is not known through which value {{ writes.length > 1 ? 'these' : 'this' }} reached it:
      </p>
      <WriteStory v-for="seq in writes.slice(-MOST_WRITES).reverse()" :key="seq" :seq />
      <p v-if="writes.length > MOST_WRITES" class="muted">
        And {{ countOf(writes.length - MOST_WRITES, 'earlier write') }}.
      </p>
    </template>
  </section>
</template>

<style scoped>
.value {
  margin-top: 4px;
}
</style>
