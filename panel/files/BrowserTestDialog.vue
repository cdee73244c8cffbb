<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { fileNameOf } from '../../model/files/file-name'
import { writeBrowserTest } from '../../model/queries/tests/browser'
import type { Masked } from '../../model/redaction/masks'
import type { Recording } from '../../model/replica/recording'
import { seesPage } from '../page/page-state'
import ValuesSwitch from '../page/ValuesSwitch.vue'
import { usePanel } from '../panel-state'
import ModalDialog from '../ui/ModalDialog.vue'
import { resultOrError } from '../ui/notices'
import { saveText } from './save'
import TestSource from './TestSource.vue'

/** What began at the time `until` or later is left out. */
const props = defineProps<{ recording: Masked<Recording>; until: number }>()
const panel = usePanel()
const typed = shallowRef('bug')
const ending = shallowRef('spec.js')
const name = computed(() => fileNameOf(typed.value || 'bug', '').slice(0, -1))

const test = computed(() =>
  resultOrError(() => writeBrowserTest(props.recording, name.value, props.until)),
)
</script>

<template>
  <ModalDialog
    :title="`A Playwright test of the session${until < Infinity ? ', up to this step' : ''}`"
    :width="test.result ? 900 : 400"
  >
    <template v-if="!test.result">
      <p class="warning">{{ test.error }}</p>
      <ValuesSwitch v-if="seesPage(panel.picked.value)" />
    </template>
    <template v-else>
      <div class="line wraps">
        <label>Name <input v-model.lazy="typed" class="input mono" data-first /></label>
        <select v-model="ending" class="input mono" aria-label="Language">
          <option value="spec.js">.spec.js</option>
          <option value="spec.ts">.spec.ts</option>
        </select>
        <span class="muted">Save both files in one folder of your tests.</span>
      </div>
      <TestSource :text="test.result.spec" />
    </template>
    <template v-if="test.result" #buttons>
      <button class="button" @click="saveText(name, 'replay.json', test.result.data)">
        Save the responses
      </button>
      <button class="button primary" @click="saveText(name, ending, test.result.spec)">
        Save the test
      </button>
    </template>
  </ModalDialog>
</template>
