<script setup lang="ts">
import { computed, watch } from 'vue'
import { describeReads } from '../../model/queries/page/component-reads'
import { eventTitle } from '../../model/events'
import EntryLink from '../entries/EntryLink.vue'
import SubjectLink from '../entries/SubjectLink.vue'
import { usePanel } from '../panel-state'
import KindMark from '../scopes/KindMark.vue'
import { useJob } from '../ui/job'
import { useAnswer } from './page-state'

const props = defineProps<{ instance: number }>()
const emit = defineEmits<{ nothing: [] }>()
const panel = usePanel()

const answer = useAnswer<'componentReads'>(panel, () => ({
  command: 'componentReads',
  instance: props.instance,
}))
const reads = computed(() => (answer.value && 'result' in answer.value ? answer.value.result : []))
const shown = useJob(
  () => props.instance,
  () => answer.value,
  function* () {
    const seq = panel.now.value
    return (
      answer.value && {
        seq,
        groups: yield* describeReads(panel.current.value, reads.value ?? [], seq),
      }
    )
  },
)
watch(shown, (now) => reads.value && now?.groups.length === 0 && emit('nothing'))
</script>

<template>
  <p v-if="answer && 'error' in answer" class="facts error">{{ answer.error }}</p>
  <p v-else-if="!reads" class="facts muted">It is no longer in the page.</p>
  <p v-else-if="!shown" class="facts muted">Looking…</p>
  <p v-else-if="!shown.groups.length" class="facts muted">
    It reads nothing from {{ panel.current.value.onlyStore ? 'the store' : 'the stores' }}.
  </p>
  <template v-for="{ getter, values } in shown?.groups" :key="getter ?? ''">
    <p v-if="getter !== undefined" class="facts line">
      <KindMark kind="getter" />
      <SubjectLink :to="{ getter }">{{ getter }}</SubjectLink>
      <span v-if="values.length" class="muted">which reads</span>
    </p>
    <div
      v-for="{ path, text, value, writer, cause, input } in values"
      :key="text"
      class="facts"
      :class="{ under: getter !== undefined }"
    >
      <p class="line">
        <SubjectLink :to="{ path, seq: shown!.seq }">{{ text }}</SubjectLink>
        <span class="mono ellipsis" :title="value">{{ value }}</span>
      </p>
      <p v-if="writer" class="muted">
        Last written by <EntryLink :seq="writer" /><template v-if="cause">
          in <EntryLink :seq="cause" /></template
        >{{ input ? `, after ${eventTitle(input)}` : '' }}
      </p>
      <p v-else class="muted">No entry that is held wrote it.</p>
    </div>
  </template>
</template>

<style scoped>
.under {
  padding-left: 28px;
}

.line .ellipsis {
  flex: 1 1 0;
}
</style>
