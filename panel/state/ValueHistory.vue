<script setup lang="ts">
import { OctagonPause, Pin } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import type { Entry } from '../../model/format/entries'
import { countWhile } from '../../model/lists'
import { countOf, headAt } from '../../model/queries/entries/describe'
import { nameOf } from '../../model/queries/entries/summary'
import { lastSeen } from '../../model/queries/identity/follow'
import { pathText } from '../../model/queries/preview'
import { writersOf, writtenText, type Writer, type Writers } from '../../model/queries/writers'
import type { StatePath } from '../../model/replica/view'
import EntryLink from '../entries/EntryLink.vue'
import OverwriteMark from '../entries/OverwriteMark.vue'
import SubjectBar from '../entries/SubjectBar.vue'
import { useSummaries } from '../entries/use-summaries'
import ReaderList from '../page/ReaderList.vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { useJob } from '../ui/job'
import type { RowKey, Rows, TreeRow } from '../ui/tree'
import VirtualTree from '../ui/VirtualTree.vue'
import { breaksOn, isPinned, toggleBreak, togglePin } from '../values/actions'

const props = defineProps<{ path: StatePath; seq: number }>()
const panel = usePanel()

// A value picked in the present keeps up with it.
const follows = shallowRef(false)
watch(
  () => props.path,
  () => (follows.value = props.seq >= panel.recording().newest),
  { immediate: true },
)
const upTo = computed(() =>
  follows.value ? panel.recording().newest : Math.max(props.seq, panel.recording().oldest),
)
/** The value as it is at `upTo`, or as it last was. */
const seen = computed(() => lastSeen(panel.recording(), props, upTo.value))
const pathNow = computed(() => {
  const { path, leftAt } = lastSeen(panel.recording(), props, panel.now.value)
  return leftAt === undefined ? path : undefined
})
const asked = computed(() => ({ recording: panel.current.value, path: props.path }))
let known: { asked: object; writers: Writers } | undefined
const writers = useJob(
  () => asked.value,
  () => seen.value.seq,
  function* () {
    const { path, seq } = seen.value
    const question = asked.value
    const earlier = known?.asked === question ? known.writers : undefined
    known = { asked: question, writers: yield* writersOf(question.recording, path, seq, earlier) }
    return known.writers
  },
  200,
)
const withCopies = shallowRef(false)
const list = computed(() => {
  const { list: all = [], copies = [] } = writers.value ?? {}
  return withCopies.value ? all.concat(copies).sort((a, b) => b.seq - a.seq) : all
})
const rows = computed((): Rows<TreeRow & Writer> => {
  const all = list.value
  const { oldest } = panel.recording()
  return {
    length: countWhile(all, ({ seq }) => seq > oldest),
    at: (index) => all[index] && { key: all[index].seq, level: 1, ...all[index] },
  }
})
const indexOf = (key: RowKey): number => {
  const index = countWhile(list.value, ({ seq }) => seq > (key as number))
  return index < rows.value.length && list.value[index]!.seq === key ? index : -1
}

const summaryOf = useSummaries(panel)
function describe(writer: Writer): { entry: Entry; title: string; cause: string; change: string } {
  const recording = panel.recording()
  const entry = headAt(recording, writer.seq)!
  const cause = recording.entry(entry.cause ?? 0)
  return {
    entry,
    title: nameOf(recording, entry),
    cause: cause ? `in ${nameOf(recording, cause)} #${cause.seq}` : '',
    change: writtenText(recording, writer) ?? summaryOf(entry, true),
  }
}

function show({ seq }: Writer, event: Event): void {
  if (event instanceof KeyboardEvent && event.key !== 'Enter') return
  panel.subject.value = { is: 'entry', seq: headAt(panel.recording(), seq)!.seq }
}
</script>

<template>
  <SubjectBar :title="pathText(panel.recording().at(seen.seq), seen.path)">
    <IconButton
      :icon="Pin"
      label="Pin"
      :pressed="isPinned(panel, seen.path, seen.seq)"
      @click="togglePin(panel, seen.path, seen.seq)"
    />
    <IconButton
      :icon="OctagonPause"
      label="Break on write"
      :pressed="!!pathNow && breaksOn(panel, pathNow)"
      :disabled="!panel.status.value || !pathNow"
      @click="toggleBreak(panel, pathNow!)"
    />
  </SubjectBar>
  <p v-if="seen.leftAt" class="note">It left the state in <EntryLink :seq="seen.leftAt" /></p>
  <ReaderList
    :question="pathNow?.length ? { command: 'valueReaders', path: pathNow } : undefined"
  />
  <label v-if="writers?.copies.length" class="note muted">
    <input v-model="withCopies" type="checkbox" />
    Show {{ countOf(writers.copies.length, 'entry', 'entries') }} that replaced it by an equal copy
  </label>
  <h3 class="heading">Written by, newest first{{ follows ? '' : `, up to #${upTo}` }}</h3>
  <VirtualTree label="Writers" :rows :index-of flat @select="show" @activate="show">
    <template #default="{ row }">
      <template v-for="about in [describe(row)]" :key="about.title">
        <span class="muted mono">#{{ row.key }}</span>
        <span class="mono name">{{ about.title }}</span>
        <OverwriteMark :entry="about.entry" />
        <span class="mono ellipsis">{{ about.change }}</span>
        <span class="muted ellipsis shrinks">{{ about.cause }}</span>
        <span v-if="row.byCopy" class="badge" title="It replaced the object by a copy"
          >replaced</span
        >
      </template>
    </template>
    <template #empty>
      {{
        !writers
          ? 'Looking…'
          : panel.recording().partial
            ? 'No entry that has arrived wrote it.'
            : panel.recording().oldest
              ? 'No entry that is still held wrote it.'
              : 'Nothing has written it since recording began.'
      }}
    </template>
  </VirtualTree>
</template>
