<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { captureData } from '../../model/format/encode'
import { pathText } from '../../model/queries/preview'
import { locate, nodeOf } from '../../model/replica/reading'
import type { Slot } from '../../model/format/values'
import { usePanel } from '../panel-state'
import { parseJson5 } from '../ui/json5'
import Json5Editor from '../ui/Json5Editor.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import { editing } from './actions'
import { sourceOf } from '../../model/queries/code/source-text'

const panel = usePanel()
const text = shallowRef('')
const key = shallowRef('')
/** The old value holds something that JSON5 cannot write, such as a Date or a Set. */
const inexact = shallowRef(false)

const view = computed(() => panel.recording().at(panel.now.value))
const target = computed(() => editing.value && locate(view.value, editing.value.path))
const container = computed(() =>
  editing.value?.mode === 'add' ? nodeOf(view.value, target.value?.value) : undefined,
)
const needsKey = computed(
  () => container.value?.kind === 'object' || container.value?.kind === 'map',
)
const parsed = computed(() => parseJson5(text.value))

watch(editing, (edit) => {
  const source =
    edit?.mode === 'edit' && target.value
      ? sourceOf(view.value, target.value.value, { unknown: '?' })
      : ''
  inexact.value = parseJson5(source).is === 'mistake'
  text.value = inexact.value ? '' : source
  key.value = ''
})

function newSlot(): Slot[] {
  const node = container.value
  if (!node) return []
  if (node.kind === 'array') return [{ in: 'item', node: node.id, key: node.length }]
  return [
    {
      in: node.kind === 'set' ? 'member' : node.kind === 'map' ? 'entry' : 'prop',
      node: node.id,
      key: key.value,
    },
  ]
}

async function save(): Promise<void> {
  if (parsed.value.is !== 'value' || !target.value || (needsKey.value && !key.value)) return
  const done = await panel.send({
    command: 'edit',
    path: [...target.value.path, ...newSlot()],
    value: captureData(parsed.value.value),
  })
  if (done !== undefined) editing.value = undefined
}
</script>

<template>
  <ModalDialog
    v-if="editing"
    :title="`${editing.mode === 'add' ? 'Add to' : 'Edit'} ${pathText(view, editing.path)}`"
    @close="editing = undefined"
  >
    <p v-if="!target" class="warning">That value is no longer in the state.</p>
    <p v-else-if="inexact" class="muted">
      JSON5 cannot write this value. What you type replaces all of it.
    </p>
    <input
      v-if="needsKey"
      v-model="key"
      class="input mono"
      aria-label="Key"
      placeholder="Key"
      data-first
    />
    <Json5Editor
      v-model="text"
      label="Value"
      placeholder="A value in JSON5"
      :rows="6"
      @submit="save"
    />
    <template #buttons>
      <button class="button" @click="editing = undefined">Cancel</button>
      <button
        class="button primary"
        :disabled="parsed.is !== 'value' || !target || (needsKey && !key)"
        @click="save"
      >
        Save
      </button>
    </template>
  </ModalDialog>
</template>
