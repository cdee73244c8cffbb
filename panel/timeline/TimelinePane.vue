<script setup lang="ts">
import { ArrowDownToLine, Clock, List, ListFilter } from '@lucide/vue'
import { computed, nextTick, useTemplateRef, watch } from 'vue'
import { countOf, ownEndOf } from '../../model/queries/entries/describe'
import { hasMutations } from '../../model/queries/entries/stores'
import { openInResolver } from '../entries/open-in-resolver'
import { useSummaries } from '../entries/use-summaries'
import EventRow from '../page/EventRow.vue'
import HelpLink from '../help/HelpLink.vue'
import { usePanel } from '../panel-state'
import CompletionList from '../ui/CompletionList.vue'
import IconButton from '../ui/IconButton.vue'
import type { MenuItem } from '../ui/menu'
import MenuButton from '../ui/MenuButton.vue'
import SearchInput from '../ui/SearchInput.vue'
import { useShortcut } from '../ui/shortcuts'
import type { RowKey } from '../ui/tree'
import VirtualTree from '../ui/VirtualTree.vue'
import {
  entryMenu,
  flat,
  muted,
  order,
  showsQuiet,
  toggleMute,
  stepMenu,
  travelTo,
  travelToStep,
} from './actions'
import EarlierNote from './EarlierNote.vue'
import EmptyNote from './EmptyNote.vue'
import EntryRow from './EntryRow.vue'
import StepRow from './StepRow.vue'
import { completeFilter, hintFor } from '../../model/queries/timeline/filter-help'
import { useTimelineRows, type Shown } from './use-rows'

const panel = usePanel()
const { current, filter, subject, cursor, skipped, status } = panel
const tree = useTemplateRef('tree')
const input = useTemplateRef('input')
const complete = (typed: string): { label: string; text: string }[] =>
  completeFilter(current.value, typed).map(({ term, filter }) => ({ label: term, text: filter }))

function focusFilter(isCompleting = false): void {
  const { field, show } = input.value!
  field().focus()
  if (isCompleting) show()
  else field().select()
}

const { list, rows, caughtUp, indexOf, keyOf, keyAt, change, expandTo } = useTimelineRows(panel)
const summaryOf = useSummaries(panel)
const selected = computed(() => keyOf(subject.value))
const mutedCount = computed(() => rows.value && list.value.list.mutedCount)
/** The rows may still be those of a short recording when the whole one has arrived. */
const partial = computed(() => !!rows.value && list.value.list.recording.partial)
const hint = computed(() =>
  hintFor(
    panel.recording(),
    filter.value,
    !!caughtUp.value && !partial.value && rows.value.length === 0,
  ),
)
const digits = computed(() => String(panel.recording().newest).length)
const evicted = computed(() => {
  const { entries, newest, partial } = panel.recording()
  return partial ? 0 : (entries[0]?.seq ?? newest + 1) - 1
})

async function reveal(key: RowKey | undefined): Promise<void> {
  if (key === undefined) return
  if (expandTo(key)) await nextTick()
  tree.value?.reveal(key)
}
watch(subject, () => reveal(selected.value))
const atCursor = computed(() => (cursor.value === null ? undefined : keyAt(cursor.value)))
watch(cursor, () => reveal(atCursor.value))

function select(shown: Shown, click: MouseEvent | KeyboardEvent): void {
  if ('steps' in shown)
    return void (subject.value = { is: 'step', ids: shown.steps.map(({ id }) => id) })
  const { entry, event } = shown
  if (event) return void (subject.value = { is: 'event', id: event.id })
  const since =
    click.shiftKey && subject.value.is === 'entry'
      ? (subject.value.since ?? subject.value.seq)
      : undefined
  subject.value = { is: 'entry', seq: entry.seq, since: since === entry.seq ? undefined : since }
  if (entry.kind === 'miss') openInResolver(panel, entry)
}

function activate(shown: Shown): void {
  if ('steps' in shown) travelToStep(panel, shown.steps.at(-1)!)
  else if (!shown.event) travelTo(panel, shown.entry)
}

function menuOf(shown: Shown): MenuItem[] {
  if ('steps' in shown) return stepMenu(panel, shown.steps.at(-1)!)
  return shown.event ? [] : entryMenu(panel, shown.entry)
}

const toggle = (shown: Shown, open: boolean): void =>
  change(() =>
    'steps' in shown
      ? list.value.setExpanded(shown.steps, open)
      : list.value.list.setExpanded(shown.row, open),
  )

const isFlat = computed(() => flat.value || order.value === 'time')
function toggleFlat(): void {
  flat.value = !isFlat.value
  order.value = 'cause'
}

function rowClass(shown: Shown): object {
  const at = cursor.value
  if ('steps' in shown)
    return {
      undone: at !== null && shown.steps[0]!.start.after >= at,
      cursor: shown.key === atCursor.value,
    }
  const { row, entry, event, write } = shown
  return {
    undone: at !== null && (write ?? row).seq > at,
    cursor: !event && at === ownEndOf(current.value, write ?? entry),
    context: !row.matches,
    skipped: !event && skipped.value.has(entry.seq),
    compared: !event && subject.value.is === 'entry' && subject.value.since === entry.seq,
  }
}

const expandAll = (open: boolean): void => change(() => list.value.setAllExpanded(open))

const term = (label: string, text: string): MenuItem => ({
  label,
  hint: text,
  run: () => {
    filter.value = `${filter.value} ${text}`.trim()
    if (text.endsWith(':')) void nextTick(() => focusFilter(true))
  },
})
const items = computed((): MenuItem[] => [
  term('Actions', 'kind:action'),
  ...(hasMutations(panel.recording().stores)
    ? [term('Mutations', 'kind:mutation'), term('Misses and stray writes', 'kind:miss,write')]
    : [term('Writes', 'kind:write,patch')]),
  term('Requests', 'kind:request'),
  term('Console', 'kind:console'),
  term('What failed', 'is:failed'),
  term('Overwrites', 'is:overwrite'),
  hasMutations(panel.recording().stores)
    ? term('By module', 'module:')
    : term('By store', 'store:'),
  term('By changed path', 'path:'),
  'separator',
  {
    label: 'Show registrations and idle calls',
    checked: showsQuiet.value || isFlat.value,
    disabled: isFlat.value,
    run: () => (showsQuiet.value = !showsQuiet.value),
  },
  { label: 'Expand all', run: () => expandAll(true) },
  { label: 'Collapse all', run: () => expandAll(false) },
  ...muted.value.map((type) => ({
    label: `Mute ${type}`,
    checked: true,
    run: () => toggleMute(type),
  })),
])

useShortcut({ keys: 'f', does: 'Filter the entries', group: 'Timeline', run: focusFilter })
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
      <slot />
      <CompletionList
        ref="input"
        v-model="filter"
        class="spacer"
        label="Terms"
        :complete
        highlights-first
      >
        <SearchInput v-model="filter" label="Filter timeline" placeholder="Filter" />
      </CompletionList>
      <MenuButton :icon="ListFilter" label="Filters and muted types" :items />
      <IconButton :icon="List" label="Flat list" :pressed="isFlat" @click="toggleFlat" />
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
    <EarlierNote v-if="partial" />
    <p v-if="evicted" class="note muted">
      {{ countOf(evicted, 'older entry was', 'older entries were') }} evicted to keep within the
      budget.
    </p>
    <p v-if="mutedCount" class="note muted">
      {{ countOf(mutedCount, 'entry is', 'entries are') }} muted.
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
      :menu="menuOf"
      follow-end
      @select="select"
      @activate="activate"
      @toggle="toggle"
    >
      <template #default="{ row }">
        <StepRow v-if="'steps' in row" :steps="row.steps" :title="row.title" />
        <EventRow v-else-if="row.event" :event="row.event" :names-cause="row.isTop" />
        <EntryRow
          v-else
          :entry="row.entry"
          :top="row.top"
          :write="row.write"
          :summary="summaryOf(row.write ?? row.entry, !row.write)"
          :is-top="row.isTop"
          :is-bare="row.isBare"
        />
        <span
          v-if="'row' in row && row.isUnlinked"
          class="badge"
          title="It came just after this step's navigation. What caused it is not known."
          >cause unknown</span
        >
      </template>
      <template #empty>
        <template v-if="!caughtUp">Looking…</template>
        <template v-else-if="filter || mutedCount">
          {{ hint ?? (partial ? 'No entry that has arrived matches.' : 'No entry matches.') }}
        </template>
        <EmptyNote v-else />
        <p v-if="caughtUp"><HelpLink to="troubleshooting.md#an-entry-is-missing" /></p>
      </template>
    </VirtualTree>
  </section>
</template>

<style>
.timeline {
  --place-width: calc(59px + 6.5px * var(--digits));

  container-type: inline-size;
}

.timeline .place {
  position: absolute;
  left: 6px;
  display: flex;
  justify-content: end;
  width: var(--place-width);
}

.timeline .duration {
  flex: none;
  min-width: 40px;
  font-size: 11px;
  text-align: end;
}

/* Docked at the side, a row's name matters more than its time. */
@container (width < 560px) {
  .timeline .tree-row {
    --place-width: calc(12px + 6.5px * var(--digits));
  }

  .timeline .tree-row :is(time, .duration-track, .if-wide) {
    display: none;
  }
}

/* The change is the last thing that a row gives up for room. */
.timeline .tree-row > .name {
  flex: 0 1 auto;
  max-width: none;
}

.timeline .detail {
  flex: none;
  max-width: 48%;
  margin-left: auto;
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
