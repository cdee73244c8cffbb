<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { Editable } from '../../model/queries/edits/editable'
import { textOf } from '../../model/queries/edits/literal'
import { parseLiteral } from '../../model/queries/edits/parse-literal'
import { alsoAt, planAddition, planEdit } from '../../model/queries/edits/plan-edit'
import { lastSeen } from '../../model/queries/identity/follow'
import { pathText } from '../../model/queries/preview'
import { locate, nodeOf } from '../../model/replica/reading'
import { usePanel } from '../panel-state'
import ModalDialog from '../ui/ModalDialog.vue'
import { resultOrError } from '../ui/notices'
import { useOnce } from '../ui/once'
import ValueEditor from '../ui/ValueEditor.vue'
import type { Editing } from './editing'

const MOST_EFFECTS = 5

const props = defineProps<{ edit: Editing }>()
const emit = defineEmits<{ close: [] }>()
const panel = usePanel()
const isAdding = props.edit.mode === 'add'

const view = computed(() => panel.current.value.at(panel.now.value))
const seen = computed(() => lastSeen(panel.current.value, props.edit, panel.now.value))
const target = computed(() => (seen.value.leftAt ? undefined : locate(view.value, seen.value.path)))
const kind = computed(() => nodeOf(view.value, target.value?.value)?.kind)
const isThere = computed(() => !!target.value && (!isAdding || !!kind.value))
const needsKey = computed(() => isAdding && kind.value !== 'array' && kind.value !== 'set')
const old = computed(() =>
  target.value && !isAdding
    ? new Editable(view.value, target.value.path, target.value.value)
    : undefined,
)
const current = computed(() => old.value && textOf(old.value.literal))

/** The text that the user began from. */
const base = shallowRef(current.value ?? '')
const text = shallowRef(base.value)
const key = shallowRef('')
const rows = Math.min(14, Math.max(4, text.value.split('\n').length))
const startAgain = (): void => void (text.value = base.value = current.value ?? base.value)
watch(current, () => text.value === base.value && startAgain())

const parsed = computed(() => parseLiteral(text.value))
const made = computed(() => {
  if (parsed.value.is !== 'value' || !isThere.value || (needsKey.value && !key.value)) return {}
  const { literal } = parsed.value
  const { path, value } = target.value!
  return resultOrError(() =>
    old.value
      ? planEdit(old.value, literal)
      : planAddition(view.value, path, value, key.value, literal),
  )
})
const plan = computed(() => made.value.result)
const effects = computed(() =>
  (plan.value?.effects ?? []).slice(0, MOST_EFFECTS).map((effect) => ({
    ...effect,
    place: pathText(view.value, effect.path),
    also: alsoAt(view.value, effect),
  })),
)

const { busy, run: save } = useOnce(async () => {
  if (!plan.value) return
  const { steps } = plan.value
  if (steps.length === 0) return emit('close')
  if ((await panel.send({ command: 'editValues', steps })) !== undefined) emit('close')
})
</script>

<template>
  <ModalDialog
    :title="`${isAdding ? 'Add to' : 'Edit'} ${pathText(view, seen.path)}`"
    :width="600"
    :action="plan?.replaces ? 'Replace' : 'Save'"
    :disabled="!plan || busy"
    @answer="save"
    @close="emit('close')"
  >
    <p v-if="!isThere" class="warning" role="alert">
      That value
      {{ seen.leftAt ? `left the state in #${seen.leftAt}` : 'is no longer in the state' }}.
    </p>
    <p v-else-if="!isAdding && current !== base" class="warning" role="alert">
      The app has changed this value since you began.
      <button class="link" @click="startAgain">Start again from its new value</button>
    </p>
    <input
      v-if="needsKey"
      v-model="key"
      class="input mono"
      aria-label="Key"
      placeholder="Key"
      data-first
    />
    <!-- Enter must not answer a question that the user has not seen. -->
    <ValueEditor
      v-model="text"
      label="Value"
      placeholder="A value, such as 'text', { a: 1 } or new Date()"
      :parsed
      :rows
      @submit="plan?.replaces || save()"
    />
    <p v-if="made.error" class="error">{{ made.error }}</p>
    <p v-if="plan?.replaces" class="warning" role="alert">
      It has that key already. Replace what the key holds?
    </p>
    <ul v-if="effects.length" aria-label="What saving does">
      <li v-for="({ place, text: words, retyped, also }, at) in effects" :key="at">
        <code class="value-key">{{ place }}</code> <span class="mono">{{ words }}</span>
        <span v-if="retyped" class="warning">
          The type changes from {{ retyped.from }} to {{ retyped.to }}.</span
        >
        <span v-if="also" class="muted">
          The same object is at <code>{{ also }}</code>.</span
        >
      </li>
      <li v-if="plan!.effects.length > effects.length" class="muted">
        And {{ plan!.effects.length - effects.length }} more.
      </li>
    </ul>
    <p v-else-if="plan && text !== base" class="muted">This changes nothing.</p>
  </ModalDialog>
</template>

<style scoped>
li > :is(.warning, .muted) {
  display: block;
  padding-left: 12px;
}
</style>
