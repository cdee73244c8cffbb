<script setup lang="ts">
import * as v from 'valibot'
import { computed } from 'vue'
import { isCall } from '../../model/queries/entries/describe'
import { storeOf } from '../../model/queries/entries/stores'
import { usePanel } from '../panel-state'
import { copyText } from '../ui/clipboard'
import ModalDialog from '../ui/ModalDialog.vue'
import { resultOrError } from '../ui/notices'
import { useSetting } from '../ui/settings'
import { saveText } from './save'
import { finish } from '../../model/job'
import { masked } from '../../model/redaction/redact-recording'
import { writeTest } from '../../model/queries/tests/test-source'
import TestSource from './TestSource.vue'

const props = defineProps<{ range: [number, number] }>()
const panel = usePanel()
const recording = finish(masked(panel.recording()))
const inRange = recording.entries.filter(
  ({ seq }) => seq >= props.range[0] && seq <= props.range[1],
)
const called = new Set(
  inRange.flatMap((entry) => (isCall(entry) && storeOf(recording, entry)) || []),
)
/** A test is of one store: the selected one if these entries call it, or else the first that they do. */
const store = called.has(panel.store.value)
  ? panel.store.value
  : ([...called][0] ?? panel.store.value)
const isFlat = !!store.lacks.mutations
const storePath = isFlat
  ? useSetting('test.storesPath', v.string(), './stores')
  : useSetting('test.storePath', v.string(), './store')

const test = computed(() =>
  resultOrError(() => writeTest(recording, props.range, storePath.value, store)),
)
</script>

<template>
  <ModalDialog
    :title="`A Vitest test${recording.onlyStore ? '' : ` of ${store.name.slice(0, 80)}`} for entries ${range[0]} to ${range[1]}`"
    :width="900"
  >
    <p v-if="!test.result" class="warning">{{ test.error }}</p>
    <template v-else>
      <label>
        <span v-if="isFlat">The stores are in</span>
        <span v-else>Import <code>store</code> from</span>
        <input v-model.lazy="storePath" class="input mono" data-first />
      </label>
      <TestSource :text="test.result" />
    </template>
    <template v-if="test.result" #buttons>
      <button class="button" @click="copyText(test.result, 'the test')">Copy</button>
      <button class="button primary" @click="saveText(store.name, 'test.js', test.result)">
        Save
      </button>
    </template>
  </ModalDialog>
</template>
