<script setup lang="ts">
import { computed } from 'vue'
import type { ReplayReport } from '../../model/messages/commands'
import { countOf, failureText } from '../../model/queries/entries/describe'
import { usePanel } from '../panel-state'
import ModalDialog from '../ui/ModalDialog.vue'

const MOST_FAILURES = 8

/** `original` is the id of the recording that was replayed. */
const props = defineProps<{ report: ReplayReport; original: string }>()
const emit = defineEmits<{ close: [] }>()
const panel = usePanel()

const kept = computed(() =>
  panel.connection.recordings.value.find(
    ({ origin, recording }) => origin === 'earlier' && recording.value?.info.id === props.original,
  ),
)
const failures = computed(() =>
  props.report.failed.slice(0, MOST_FAILURES).map(({ seq, reason, at }) => {
    const recording = panel.recording()
    const entry = recording.info.id === props.original ? undefined : recording.entry(at ?? 0)
    return { seq, reason, entry, error: entry && failureText(recording, entry, 300) }
  }),
)

function show(seq: number, inOriginal: boolean): void {
  if (inOriginal) panel.picked.value = kept.value
  panel.subject.value = { is: 'entry', seq }
  emit('close')
}
</script>

<template>
  <ModalDialog title="Replay finished" @close="emit('close')">
    <p>{{ countOf(report.replayed, 'mutation') }} ran again.</p>
    <p v-if="!report.difference">Every result is the same as before.</p>
    <p v-else>
      The first difference is at
      <button class="link" :disabled="!kept" @click="show(report.difference.seq, true)">
        entry {{ report.difference.seq }} <code>{{ report.difference.type }}</code>
      </button>
      of the original: <code>{{ report.difference.path }}</code> was
      <code>{{ report.difference.was }}</code> and is now <code>{{ report.difference.now }}</code>.
    </p>
    <p v-for="{ seq, reason, entry, error } in failures" :key="seq" class="warning">
      <button class="link" :disabled="!kept" @click="show(seq, true)">Entry {{ seq }}</button>:
      {{ reason }}
      <button v-if="entry && error" class="link mono" @click="show(entry.seq, false)">
        {{ error }}
      </button>
    </p>
    <p v-if="report.failed.length > MOST_FAILURES" class="warning">
      And {{ report.failed.length - MOST_FAILURES }} more.
    </p>
  </ModalDialog>
</template>
