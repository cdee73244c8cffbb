<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { ModulePath } from '../../model/format/modules'
import { moduleName } from '../../model/queries/entries/describe'
import { captureLiteral } from '../../model/queries/edits/capture-literal'
import { parseLiteral } from '../../model/queries/edits/parse-literal'
import { usePanel } from '../panel-state'
import ModalDialog from '../ui/ModalDialog.vue'
import { messageOf } from '../ui/notices'
import { useOnce } from '../ui/once'
import ValueEditor from '../ui/ValueEditor.vue'

const props = defineProps<{
  call: { from: ModulePath; path: string }
  kinds: ('mutation' | 'action')[]
}>()
const emit = defineEmits<{ close: [] }>()
const { send, words } = usePanel()
const text = shallowRef('')
const parsed = computed(() => parseLiteral(text.value))
const typed = computed(() => {
  try {
    return {
      payload: parsed.value.is === 'value' ? captureLiteral(parsed.value.literal) : undefined,
    }
  } catch (error) {
    return { error: messageOf(error) }
  }
})
const isReady = computed(() => parsed.value.is !== 'mistake' && !typed.value.error)

const { busy, run } = useOnce(async (kind: 'mutation' | 'action') => {
  if (!isReady.value) return
  const { payload } = typed.value
  if ((await send({ command: 'call', kind, ...props.call, payload })) !== undefined) emit('close')
})
</script>

<template>
  <ModalDialog
    :title="`Run ${call.path}${words.isFlat ? '' : ` as ${moduleName(call.from)}`}`"
    @close="emit('close')"
  >
    <ValueEditor
      v-model="text"
      label="Payload"
      placeholder="A value, or nothing"
      :parsed
      @submit="run(kinds[0]!)"
    />
    <p v-if="typed.error" class="error">{{ typed.error }}</p>
    <template #buttons>
      <button class="button" @click="emit('close')">Cancel</button>
      <button
        v-for="(kind, index) in kinds"
        :key="kind"
        class="button"
        :class="{ primary: index === 0 }"
        :disabled="!isReady || busy"
        @click="run(kind)"
      >
        {{ words.isFlat ? 'Call' : kind === 'action' ? 'Dispatch' : 'Commit' }}
      </button>
    </template>
  </ModalDialog>
</template>
