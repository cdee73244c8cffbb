<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { Loss } from '../../model/messages/commands'
import { countOf, grouped } from '../../model/queries/entries/describe'
import type { ImportPreview } from '../../model/queries/import-preview'
import ModalDialog from '../ui/ModalDialog.vue'
import LossList from './LossList.vue'

const props = defineProps<{
  name: string
  losses: Loss[]
  whole: ImportPreview
  /** With the keys that the file lacks left as they are. */
  merged: ImportPreview
}>()
defineEmits<{ answer: [chosen: ImportPreview] }>()
const keepLacking = shallowRef(false)
const shown = computed(() => (keepLacking.value ? props.merged : props.whole))
</script>

<template>
  <ModalDialog
    title="Import the state?"
    :width="620"
    :action="shown.isForeign && !keepLacking ? 'Replace' : 'Import'"
    :disabled="!shown.total"
    @answer="$emit('answer', shown)"
  >
    <p v-if="shown.isForeign">
      “{{ name }}” has none of the keys of this app’s state, so it may be the wrong file.
    </p>
    <LossList :losses />
    <p>
      “{{ name }}” makes {{ shown.total ? countOf(shown.total, 'change') : 'no change' }}.
      <template v-if="shown.hidden"
        >{{
          countOf(shown.hidden, 'hidden value stays as it is', 'hidden values stay as they are')
        }}.</template
      >
    </p>
    <ul v-if="shown.total" class="box changes" aria-label="What will change" tabindex="0">
      <li v-for="({ kind, path, before, after }, index) in shown.changes" :key="index">
        <span class="muted kind" :class="kind">{{ kind === 'moved' ? 'reordered' : kind }}</span>
        <code>
          {{ path }}
          <span class="muted">
            {{ [before, after].filter((text) => text !== undefined).join(' → ') }}
          </span>
        </code>
      </li>
      <li v-if="shown.total > shown.changes.length" class="muted more">
        and {{ grouped(shown.total - shown.changes.length) }} more
      </li>
    </ul>
    <template #beside>
      <label v-if="whole.lacking" class="spacer">
        <input v-model="keepLacking" type="checkbox" />
        Keep the {{ whole.lacking > 1 ? countOf(whole.lacking, 'key') : 'key' }} that the file lacks
      </label>
    </template>
  </ModalDialog>
</template>

<style scoped>
.changes {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 3px 10px;
  align-items: baseline;
}

li {
  display: contents;
}

.more {
  display: block;
  grid-column: 2;
}

.kind {
  padding: 0 4px;
  border-radius: 3px;
}
</style>
