<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { fileNameOf } from '../../model/files/file-name'
import { writeBrowserTest } from '../../model/queries/tests/browser'
import { seesPage } from '../page/page-state'
import ValuesSwitch from '../page/ValuesSwitch.vue'
import { usePanel } from '../panel-state'
import ModalDialog from '../ui/ModalDialog.vue'
import { messageOf } from '../ui/notices'
import { testing, type Testing } from './browser-test'
import { saveText } from './save'
import TestSource from './TestSource.vue'

const props = defineProps<{ of: Testing }>()
const panel = usePanel()
const typed = shallowRef('bug')
const ending = shallowRef('spec.js')
const name = computed(() => fileNameOf(typed.value || 'bug', '').slice(0, -1))

const test = computed(() => {
  try {
    return writeBrowserTest(props.of.recording, name.value, props.of.until)
  } catch (error) {
    return messageOf(error)
  }
})
</script>

<template>
  <ModalDialog
    :title="`A Playwright test of the session${of.until < Infinity ? ', up to this step' : ''}`"
    :wide="typeof test !== 'string'"
    @close="testing = undefined"
  >
    <template v-if="typeof test === 'string'">
      <p class="warning">{{ test }}</p>
      <ValuesSwitch v-if="seesPage(panel.picked.value)" />
    </template>
    <template v-else>
      <div class="naming">
        <label>Name <input v-model.lazy="typed" class="input mono" /></label>
        <select v-model="ending" class="input mono" aria-label="Language">
          <option value="spec.js">.spec.js</option>
          <option value="spec.ts">.spec.ts</option>
        </select>
        <span class="muted">Save both files in one folder of your tests.</span>
      </div>
      <TestSource :text="test.spec" />
    </template>
    <template #buttons>
      <button class="button" @click="testing = undefined">Close</button>
      <template v-if="typeof test !== 'string'">
        <button class="button" @click="saveText(name, 'replay.json', test.data)">
          Save the responses
        </button>
        <button class="button primary" @click="saveText(name, ending, test.spec)">
          Save the test
        </button>
      </template>
    </template>
  </ModalDialog>
</template>

<style scoped>
.naming {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  align-items: center;
}
</style>
