<script setup lang="ts">
import { ArrowDownToLine, Clock, ListFilter } from '@lucide/vue'
import { computed, nextTick, shallowRef, useTemplateRef, watch } from 'vue'
import type { Entry } from '../../model/format/entries'
import { countOf, hasMutations, ownEndOf } from '../../model/queries/entries/describe'
import { openInResolver } from '../entries/open-in-resolver'
import { useSummaries } from '../entries/use-summaries'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { useJob } from '../ui/job'
import type { MenuItem } from '../ui/menu'
import MenuButton from '../ui/MenuButton.vue'
import { useShortcut } from '../ui/shortcuts'
import type { RowKey, Rows, TreeRow } from '../ui/tree'
import VirtualTree from '../ui/VirtualTree.vue'
import { entryMenu, muted, order, toggleMute, travelTo } from './actions'
import EntryRow from './EntryRow.vue'
import FilterInput from './FilterInput.vue'
import { rulesFor } from '../../model/queries/timeline/filter'
import { hintFor } from '../../model/queries/timeline/filter-help'
import { RowList, type Row } from '../../model/queries/timeline/rows'

interface Shown extends TreeRow {
  row: Row
  entry: Entry
  top: Entry
  write: Entry | undefined
}

const CATCH_UP_MS = 150

const panel = usePanel()
const { current, filter, subject, cursor, skipped, status } = panel
const tree = useTemplateRef<{
  reveal(key: RowKey): void
  scrollToEnd(): void
  atEnd: boolean
  focus(): void
}>('tree')
const input = useTemplateRef('input')

const collapsed = new Set<number>()
const list = computed(() => {
  const rules = rulesFor(current.value, filter.value, muted.value)
  // What was collapsed before must not hide a match.
  return new RowList(current.value, rules, rules.filters ? new Set() : collapsed, order.value)
})
const summaryOf = useSummaries(panel)
const version = shallowRef(0)
const caughtUp = useJob(
  () => list.value,
  () => [panel.recording()],
  function* () {
    // A long catch-up shows as it goes, but not so often that drawing takes all its time.
    let shownAt = performance.now()
    const { rows: all } = list.value
    let count = all.length
    for (const progress of list.value.update()) {
      if (all.length < count || performance.now() - shownAt > CATCH_UP_MS) {
        version.value++
        shownAt = performance.now()
      }
      count = all.length
      yield progress
    }
    return ++version.value
  },
)

const rows = computed((): Rows<Shown> => {
  void version.value
  const { rows: all, recording } = list.value
  return {
    length: all.length,
    at(index) {
      const row = all[index]
      if (!row) return undefined
      let top = row
      while (list.value.parentOf(top)) top = top.parent!
      const entry = recording.entry(row.seq) ?? {
        seq: row.seq,
        time: 0,
        kind: 'warning',
        message: 'Evicted',
      }
      const expanded = row.expandable ? list.value.isExpanded(row) : undefined
      return {
        key: row.seq,
        level: list.value.levelOf(row),
        expanded,
        row,
        entry,
        write: row.write && recording.entry(row.write.seq),
        top: recording.entry(top.seq) ?? entry,
      }
    },
  }
})
const indexOf = (key: RowKey): number => list.value.indexOf(list.value.rowOf(key as number))
const selected = computed(() => {
  void version.value
  if (subject.value.is !== 'entry') return undefined
  return list.value.rowOf(subject.value.seq)?.seq ?? subject.value.seq
})
const hint = computed(() =>
  hintFor(panel.recording(), filter.value, !!caughtUp.value && rows.value.length === 0),
)
const digits = computed(() => String(panel.recording().newest).length)
const evicted = computed(
  () => (panel.recording().entries[0]?.seq ?? panel.recording().newest + 1) - 1,
)

function change(work: () => void): void {
  work()
  version.value++
}

async function reveal(seq: number | null | undefined): Promise<void> {
  const row = typeof seq === 'number' ? list.value.rowOf(seq) : undefined
  if (!row) return
  if (list.value.indexOf(row) < 0) {
    change(() => list.value.reveal(row))
    await nextTick()
  }
  tree.value?.reveal(row.seq)
}
watch(() => (subject.value.is === 'entry' ? subject.value.seq : undefined), reveal)
watch(cursor, reveal)

function select({ entry }: Shown, event: MouseEvent | KeyboardEvent): void {
  const since =
    event.shiftKey && subject.value.is === 'entry'
      ? (subject.value.since ?? subject.value.seq)
      : undefined
  subject.value = { is: 'entry', seq: entry.seq, since: since === entry.seq ? undefined : since }
  if (entry.kind === 'miss') openInResolver(panel, entry)
}

function rowClass({ row, entry, write }: Shown): object {
  const at = cursor.value
  return {
    undone: at !== null && (write ?? entry).seq > at,
    cursor: at !== null && at === ownEndOf(panel.recording(), write ?? entry),
    context: !row.matches,
    skipped: skipped.value.has(entry.seq),
    compared: subject.value.is === 'entry' && subject.value.since === entry.seq,
  }
}

const term = (label: string, text: string): MenuItem => ({
  label,
  hint: text,
  run: () => {
    filter.value = `${filter.value} ${text}`.trim()
    if (text.endsWith(':')) void nextTick(() => input.value?.focus(false))
  },
})
const items = computed((): MenuItem[] => [
  term('Actions', 'kind:action'),
  ...(hasMutations(current.value)
    ? [term('Mutations', 'kind:mutation'), term('Misses and stray writes', 'kind:miss,write')]
    : [term('Writes', 'kind:write,patch')]),
  term('What failed', 'is:failed'),
  term('Overwrites', 'is:overwrite'),
  hasMutations(current.value) ? term('By module', 'module:') : term('By store', 'store:'),
  term('By changed path', 'path:'),
  'separator',
  { label: 'Expand all', run: () => change(() => list.value.setAllExpanded(true)) },
  { label: 'Collapse all', run: () => change(() => list.value.setAllExpanded(false)) },
  ...muted.value.map((type) => ({
    label: `Mute ${type}`,
    checked: true,
    run: () => toggleMute(type),
  })),
])

useShortcut({
  keys: 'f',
  does: 'Filter the entries',
  group: 'Timeline',
  run: () => input.value?.focus(),
})
useShortcut({
  keys: 't',
  does: 'Go to the entries',
  group: 'Timeline',
  run: () => tree.value?.focus(),
})
</script>

<template>
  <section class="pane" aria-label="History">
    <div class="bar">
      <FilterInput ref="input" v-model="filter" />
      <MenuButton :icon="ListFilter" label="Filters and muted types" :items />
      <IconButton
        :icon="Clock"
        label="Order by time"
        :pressed="order === 'time'"
        @click="order = order === 'time' ? 'cause' : 'time'"
      />
      <IconButton
        :icon="ArrowDownToLine"
        label="Follow the newest entry"
        :pressed="tree?.atEnd ?? true"
        @click="tree?.scrollToEnd()"
      />
    </div>
    <p v-if="hint && rows.length" class="note warning">{{ hint }}</p>
    <p v-if="evicted" class="note muted">
      {{ countOf(evicted, 'older entry was', 'older entries were') }} evicted to keep within the
      budget.
    </p>
    <p v-if="version && list.mutedCount" class="note muted">
      {{ countOf(list.mutedCount, 'entry is', 'entries are') }} muted.
      <button class="link" @click="muted = []">Unmute</button>
    </p>
    <p v-if="status?.paused" class="note warning">
      Recording is paused. What changes meanwhile will be one entry.
    </p>
    <VirtualTree
      ref="tree"
      label="Timeline"
      class="timeline"
      :style="{ '--digits': digits }"
      :rows
      :selected
      :index-of
      :row-class
      :menu="({ entry }) => entryMenu(panel, entry)"
      follow-end
      @select="select"
      @activate="({ entry }) => travelTo(panel, entry)"
      @toggle="({ row }, open) => change(() => list.setExpanded(row, open))"
    >
      <template #default="{ row }">
        <EntryRow
          :entry="row.entry"
          :top="row.top"
          :write="row.write"
          :summary="summaryOf(row.write ?? row.entry, !row.write)"
          :names-cause="row.level === 1"
        />
      </template>
      <template #empty>
        {{
          !caughtUp
            ? 'Looking…'
            : filter || list.mutedCount
              ? (hint ?? 'No entry matches.')
              : 'Nothing yet. Use the app, and what it does shows here.'
        }}
      </template>
    </VirtualTree>
  </section>
</template>

<style>
.timeline {
  --place-width: calc(59px + 6.5px * var(--digits));
}

.timeline .tree-arrow {
  margin-left: calc(var(--place-width) - 2px);
}

/* Shown only as the cause of a match. */
.timeline .context > * {
  opacity: 0.55;
}

.timeline .undone > * {
  color: var(--text-muted);
  font-style: italic;
}

.timeline .undone {
  background-image: linear-gradient(90deg, var(--border-strong) 2px, transparent 2px);
}

.timeline .cursor {
  box-shadow: inset 0 -2px var(--accent);
}

.timeline .skipped .name {
  text-decoration: line-through;
}

.timeline .compared {
  background: var(--bg-selected);
}
</style>
