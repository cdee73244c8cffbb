<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { ModulePath } from '../../model/format/modules'
import { failureText, moduleName } from '../../model/queries/entries/describe'
import { captureArguments, captureLiteral } from '../../model/queries/edits/capture-literal'
import { parseLiteral } from '../../model/queries/edits/parse-literal'
import { usePanel } from '../panel-state'
import ModalDialog from '../ui/ModalDialog.vue'
import { messageOf, notifyError, resultOrError } from '../ui/notices'
import { useOnce } from '../ui/once'
import { until } from '../ui/until'
import ValueEditor from '../ui/ValueEditor.vue'

const props = defineProps<{
  call: { from: ModulePath; path: string }
  kinds: ('mutation' | 'action')[]
}>()
const emit = defineEmits<{ close: [] }>()
const panel = usePanel()
const { words } = panel
const text = shallowRef('')
/** What the last try ended in. */
const failure = shallowRef<string>()
watch(text, () => (failure.value = undefined))

const parsed = computed(() => parseLiteral(text.value, words.value.isFlat))
const typed = computed(() => {
  if (parsed.value.is !== 'value') return {}
  const { literal } = parsed.value
  const isList = words.value.isFlat && literal.is === 'array'
  return resultOrError(() => (isList ? captureArguments(literal.items) : captureLiteral(literal)))
})
const isReady = computed(() => parsed.value.is !== 'mistake' && !typed.value.error)

/** The action goes on after the dialog has closed, so its rejection becomes a notice. */
async function reportRejection(after: number): Promise<void> {
  const recording = panel.recording()
  const name = props.call.path.split('/').at(-1)!
  const action = recording.entries.find(
    (entry) => entry.seq > after && entry.kind === 'action' && entry.type.endsWith(name),
  )
  if (action?.kind !== 'action') return
  await until(() => panel.recording() !== recording || !!action.outcome)
  const error = failureText(recording, action, 300)
  if (error) notifyError(`${action.type} failed with ${error}`)
}

const { busy, run } = useOnce(async (kind: 'mutation' | 'action') => {
  if (!isReady.value) return
  const payload = typed.value.result
  const { newest } = panel.recording()
  try {
    await panel.picked.value!.send({ command: 'call', kind, ...props.call, payload })
  } catch (error) {
    return void (failure.value = messageOf(error))
  }
  if (kind === 'action') void reportRejection(newest)
  emit('close')
})
</script>

<template>
  <ModalDialog
    :title="`Run ${call.path}${words.isFlat ? '' : ` as ${moduleName(call.from)}`}`"
    cancels
    @close="emit('close')"
  >
    <ValueEditor
      v-model="text"
      :label="words.isFlat ? 'Arguments' : 'Payload'"
      :placeholder="
        words.isFlat ? 'Values with commas between them, or nothing' : 'A value, or nothing'
      "
      :parsed
      @submit="run(kinds[0]!)"
    />
    <p v-if="typed.error ?? failure" class="error" role="alert">{{ typed.error ?? failure }}</p>
    <template #buttons>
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
