<script setup lang="ts">
import { OctagonPause, Pin } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import type { PartOfEntry } from '../../model/queries/console-target'
import { nodeOf } from '../../model/replica/reading'
import { slotsOf, type Value } from '../../model/format/values'
import type { StatePath, View } from '../../model/replica/view'
import { usePanel } from '../panel-state'
import { useJob } from '../ui/job'
import { useKept } from '../ui/kept'
import type { Rows } from '../ui/tree'
import VirtualTree from '../ui/VirtualTree.vue'
import { breaksOn, isPinned, showWriters, valueMenu, type ShownValue } from './actions'
import { canEdit, deleteValue, startEdit } from './editing'
import { Opened, ValueRows, type ValueRow } from './rows'
import { MOST_MATCHES, searchValues } from '../../model/queries/search-values'
import ValueButtons from './ValueButtons.vue'
import ValueText from './ValueText.vue'

const props = defineProps<{
  label: string
  view: View
  /** `string` comes first, or Vue would turn '' into true. */
  value: string | Value
  /** For a value of the state: where it lies, and the entry that it is shown after. */
  path?: StatePath
  seq?: number
  /** For a payload or a result: whose it is. */
  part?: PartOfEntry
  search?: string
  maxRows?: number
}>()

const panel = usePanel()
const place = `${props.label} ${JSON.stringify(props.path?.map(({ key }) => key))}`
const opened = useKept(`opened.${place}`, new Opened()).value
const toggled = shallowRef(0)
const query = computed(() => props.search?.trim() ?? '')
const matches = useJob(
  () => query.value,
  () => query.value && props.view,
  function* () {
    return query.value
      ? yield* searchValues(props.view, props.value, props.path ?? [], query.value)
      : []
  },
)

const rows = computed((): Rows<ValueRow> => {
  if (query.value)
    return (matches.value ?? []).map((match, at) => ({ ...match, key: `${at}`, level: 1 }))
  const { view, value, path = [] } = props
  const node = nodeOf(view, value)
  void toggled.value
  if (node && !slotsOf(node).next().done) return new ValueRows(view, node, opened, path)
  return [{ key: '', level: 1, label: '', value, path }]
})

function toggle({ place }: ValueRow, open: boolean): void {
  if (open) place?.[0].set(place[1], new Opened())
  else place?.[0].delete(place[1])
  toggled.value++
}

const inState = (row: ValueRow): boolean => props.seq !== undefined && row.path.length > 0
function shownIn(row: ValueRow): ShownValue {
  const { view, seq, part } = props
  return { view, value: row.value, path: row.path, seq: inState(row) ? seq : undefined, part }
}

function onKey(row: ValueRow, event: KeyboardEvent): void {
  // A held Delete would go on to each item that takes the row's place.
  if (event.repeat || !inState(row) || !canEdit(panel, row.path, row.value)) return
  if (event.key === 'F2') startEdit(panel, 'edit', row.path)
  else if (event.key === 'Delete') void deleteValue(panel, row.path, row.value)
}
</script>

<template>
  <VirtualTree
    :label
    :rows
    :max-rows
    :menu="(row) => valueMenu(panel, shownIn(row))"
    @toggle="toggle"
    @select="
      (row, event) =>
        event.type === 'click' && row.expanded !== undefined && toggle(row, !row.expanded)
    "
    @activate="showWriters(panel, shownIn($event))"
    @row-key="onKey"
  >
    <template #default="{ row }">
      <span v-if="row.label" class="mono name value-key">{{ row.label }}:</span>
      <ValueText :view :value="row.value" :brief="row.expanded" />
      <Pin
        v-if="inState(row) && isPinned(panel, row.path, seq!)"
        class="muted"
        role="img"
        aria-label="pinned"
      />
      <OctagonPause
        v-if="inState(row) && breaksOn(panel, row.path)"
        class="error"
        role="img"
        aria-label="breaks on write"
      />
      <ValueButtons :shown="shownIn(row)" />
    </template>
    <template #empty>{{ matches ? 'Nothing matches.' : 'Searching…' }}</template>
  </VirtualTree>
  <p v-if="query && matches?.length === MOST_MATCHES" class="note muted">
    These are the first {{ MOST_MATCHES }} matches.
  </p>
</template>
