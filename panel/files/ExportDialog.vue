<script setup lang="ts">
import { EyeOff, TriangleAlert } from '@lucide/vue'
import { reactive } from 'vue'
import { countOf } from '../../model/queries/entries/describe'
import { useKept } from '../ui/kept'
import ModalDialog from '../ui/ModalDialog.vue'
import type { Review } from './export'

const MOST_LISTED = 8

const props = defineProps<{ review: Review }>()
defineEmits<{ answer: [included: { values: boolean; screen: boolean }] }>()
/** What the user has left out of one file stays out of the next. */
const included = useKept('export.included', reactive({ values: true, screen: true }))

function contents(): string {
  const { what, seq, recording } = props.review
  if (what === 'state') return `the state ${seq ? `after entry ${seq}` : 'at the start'}`
  const [entries, events] = [recording.entries.length, recording.page.events.length]
  const parts = [
    'the state',
    entries ? countOf(entries, 'entry with its payload', 'entries with their payloads') : [],
    events ? countOf(events, 'event of the page', 'events of the page') : [],
  ]
  return new Intl.ListFormat('en-GB').format(parts.flat())
}
</script>

<template>
  <ModalDialog :title="`Export the ${review.what}`" :width="480" cancels>
    <p>The file holds {{ contents() }}.</p>
    <label v-if="review.hasValues">
      <input v-model="included.values" type="checkbox" /> Include bodies, typed text and storage
      <span class="muted">A browser test needs them.</span>
    </label>
    <label v-if="review.hasScreen">
      <input v-model="included.screen" type="checkbox" /> Include the screen
      <span class="muted">It has all text and fields. Nothing is hidden in its pictures.</span>
    </label>
    <section v-if="review.unmatched.length" aria-label="Unused rules">
      <h3 class="line warning">
        <TriangleAlert /> These rules matched nothing. Check their spelling
      </h3>
      <ul>
        <li v-for="rule in review.unmatched" :key="rule" class="mono">{{ rule }}</li>
      </ul>
    </section>
    <section v-if="review.unnamed.length" aria-label="Unnamed arguments">
      <h3 class="line warning"><TriangleAlert /> No rule can match the arguments of these calls</h3>
      <p class="muted">
        Their parameter names are minified, or hidden by a wrapper. If an argument is a secret,
        choose Redact… in its menu, under Payload.
      </p>
      <ul>
        <li v-for="type in review.unnamed" :key="type" class="mono">{{ type }}</li>
      </ul>
    </section>
    <section aria-label="Hidden">
      <h3 class="line">
        <EyeOff /> {{ review.hidden.length ? 'Hidden in the file' : 'Nothing is hidden' }}
      </h3>
      <ul v-if="review.hidden.length">
        <li v-for="place in review.hidden.slice(0, MOST_LISTED)" :key="place" class="mono">
          {{ place }}
        </li>
        <li v-if="review.hidden.length > MOST_LISTED" class="muted">
          and {{ review.hidden.length - MOST_LISTED }} more
        </li>
      </ul>
    </section>
    <p class="muted">To hide anything else, choose Redact… in its menu.</p>
    <template #buttons>
      <button class="button primary" data-first @click="$emit('answer', included)">Save</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: 14px 1fr;
  gap: 0 6px;
}

label span {
  grid-column: 2;
}

section p,
ul {
  margin: 2px 0 0;
  padding: 0 2px 0 20px;
  line-height: 18px;
}
</style>
