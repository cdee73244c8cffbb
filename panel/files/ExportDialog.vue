<script setup lang="ts">
import { EyeOff, TriangleAlert } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { holdsValues } from '../../model/events/values'
import ModalDialog from '../ui/ModalDialog.vue'
import { reviewing, saveReviewed } from './export'

const MOST_LISTED = 8

const withValues = shallowRef(true)
const withScreen = shallowRef(true)

const counted = (count: number, one: string, many: string): string[] =>
  count ? [`${count.toLocaleString('en')} ${count === 1 ? one : many}`] : []

const contents = computed(() => {
  const { what, seq, recording } = reviewing.value!
  if (what === 'state')
    return `The file holds the state ${seq ? `after entry ${seq}` : 'at the start'}.`
  const { entries, page } = recording
  const parts = [
    'the state',
    ...counted(entries.length, 'entry with its payload', 'entries with their payloads'),
    ...counted(page.events.length, 'event of the page', 'events of the page'),
  ]
  return `The file holds ${new Intl.ListFormat('en-GB').format(parts)}.`
})
</script>

<template>
  <ModalDialog
    v-if="reviewing"
    style="width: 480px"
    :title="`Export the ${reviewing.what}`"
    @close="reviewing = undefined"
  >
    <p>{{ contents }}</p>
    <label
      v-if="reviewing.what === 'recording' && reviewing.recording.page.events.some(holdsValues)"
    >
      <input v-model="withValues" type="checkbox" /> Include bodies, typed text and storage
      <span class="muted">A browser test needs them.</span>
    </label>
    <label v-if="reviewing.what === 'recording' && reviewing.recording.screen.newest">
      <input v-model="withScreen" type="checkbox" /> Include the screen
      <span class="muted">It has all text and fields. Nothing is hidden in its pictures.</span>
    </label>
    <section v-if="reviewing.unmatched.length" aria-label="Unused rules">
      <h3 class="warning"><TriangleAlert /> These rules matched nothing. Check their spelling</h3>
      <ul>
        <li v-for="rule in reviewing.unmatched" :key="rule" class="mono">{{ rule }}</li>
      </ul>
    </section>
    <section v-if="reviewing.unnamed.length" aria-label="Unnamed arguments">
      <h3 class="warning"><TriangleAlert /> No rule can match the arguments of these calls</h3>
      <p class="muted">
        Their parameter names are minified, or hidden by a wrapper. If an argument is a secret,
        choose Redact… in its menu, under Payload.
      </p>
      <ul>
        <li v-for="type in reviewing.unnamed" :key="type" class="mono">{{ type }}</li>
      </ul>
    </section>
    <section aria-label="Hidden">
      <h3><EyeOff /> {{ reviewing.hidden.length ? 'Hidden in the file' : 'Nothing is hidden' }}</h3>
      <ul v-if="reviewing.hidden.length">
        <li v-for="place in reviewing.hidden.slice(0, MOST_LISTED)" :key="place" class="mono">
          {{ place }}
        </li>
        <li v-if="reviewing.hidden.length > MOST_LISTED" class="muted">
          and {{ reviewing.hidden.length - MOST_LISTED }} more
        </li>
      </ul>
    </section>
    <p class="muted">To hide anything else, choose Redact… in its menu.</p>
    <template #buttons>
      <button class="button" @click="reviewing = undefined">Cancel</button>
      <button class="button primary" data-first @click="saveReviewed(withValues, withScreen)">
        Save
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
h3 {
  display: flex;
  gap: 6px;
  align-items: center;
  margin: 0;
  font-size: inherit;
  font-weight: 600;
}

p {
  margin: 0;
}

label {
  display: grid;
  grid-template-columns: 14px 1fr;
  gap: 0 6px;
  align-items: center;
}

label input {
  margin: 0;
}

label span {
  grid-column: 2;
}

section p,
ul {
  margin: 2px 0 0;
  padding: 0 2px 0 20px;
}

li {
  line-height: 18px;
}
</style>
