<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { captureData } from '../../model/format/encode'
import { moduleName } from '../../model/queries/entries/describe'
import { usePanel } from '../panel-state'
import { parseJson5 } from '../ui/json5'
import Json5Editor from '../ui/Json5Editor.vue'
import ModalDialog from '../ui/ModalDialog.vue'

const props = defineProps<{ kinds: ('mutation' | 'action')[] }>()
const emit = defineEmits<{ close: [] }>()
const { module, path, send } = usePanel()
const text = shallowRef('')
const parsed = computed(() => parseJson5(text.value))

async function run(kind = props.kinds[0]!): Promise<void> {
  if (parsed.value.is === 'mistake') return
  const payload = parsed.value.is === 'value' ? captureData(parsed.value.value) : undefined
  if (
    (await send({
      command: 'call',
      kind,
      from: module.value,
      path: path.value.trim(),
      payload,
    })) !== undefined
  )
    emit('close')
}
</script>

<template>
  <ModalDialog :title="`Run ${path} as ${moduleName(module)}`" @close="emit('close')">
    <Json5Editor
      v-model="text"
      label="Payload"
      placeholder="A payload in JSON5, or nothing"
      @submit="run()"
    />
    <template #buttons>
      <button class="button" @click="emit('close')">Cancel</button>
      <button
        v-for="(kind, index) in kinds"
        :key="kind"
        class="button"
        :class="{ primary: index === 0 }"
        :disabled="parsed.is === 'mistake'"
        @click="run(kind)"
      >
        {{ kind === 'action' ? 'Dispatch' : 'Commit' }}
      </button>
    </template>
  </ModalDialog>
</template>
