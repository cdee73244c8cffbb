<script setup lang="ts">
import { shallowRef, watch } from 'vue'
import { usePanel } from '../panel-state'
import { withProgress } from '../ui/dialogs'
import ModalDialog from '../ui/ModalDialog.vue'
import { hiding } from './hide'

const WORDS = { path: 'Whatever is at', key: 'Any key named', value: 'This value alone' }

const { connection } = usePanel()
const chosen = shallowRef(0)
watch(hiding, () => (chosen.value = 0))

async function redact(): Promise<void> {
  const { from, choices } = hiding.value!
  const { rules, secrets } = choices[chosen.value]!
  hiding.value = undefined
  await withProgress('Redacting', (options) =>
    connection.secrets.add(from, { rules, secrets }, options),
  )
}
</script>

<template>
  <ModalDialog v-if="hiding" title="Redact" @close="hiding = undefined">
    <form id="hide-form" @submit.prevent="redact">
      <div role="radiogroup" aria-label="What to redact" class="choices">
        <label v-for="({ by, name }, at) in hiding.choices" :key="by">
          <input v-model="chosen" type="radio" name="by" :value="at" :data-first="at ? null : ''" />
          <span>
            {{ WORDS[by] }} <code v-if="name" class="mono">{{ name }}</code>
          </span>
        </label>
      </div>
    </form>
    <p class="muted">
      It is hidden wherever else it appears too, on screen and in exports.
      <template v-if="hiding.from.origin === 'file'">The file on disk is not changed.</template>
      <template v-else>The app keeps the real value.</template>
      A rule cannot be taken back.
    </p>
    <template #buttons>
      <button type="button" class="button" @click="hiding = undefined">Cancel</button>
      <button form="hide-form" class="button primary">Redact</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.choices {
  display: grid;
  gap: 4px;
  padding: 2px;
}

label {
  display: flex;
  gap: 6px;
  align-items: center;
}

input {
  flex: none;
  margin: 0;
}
</style>
