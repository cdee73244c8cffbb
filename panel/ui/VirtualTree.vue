<script setup lang="ts" generic="Row extends TreeRow">
import { ChevronRight } from '@lucide/vue'
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, onMounted, onUnmounted, ref, useId, useTemplateRef, watch } from 'vue'
import { openMenu, type MenuItem } from './menu'
import { findRow, moveFor, ROW_HEIGHT, type RowKey, type Rows, type TreeRow } from './tree'

const props = defineProps<{
  label: string
  /** Pass a new object whenever the rows change. */
  rows: Rows<Row>
  /** Scrolled into view when it changes. */
  selected?: RowKey
  /** Spares a long list the search for a key; -1 if it has no row. */
  indexOf?: (key: RowKey) => number
  /** Starts at the end, and stays there as rows arrive until the user scrolls away. */
  followEnd?: boolean
  /** Takes the height of its rows, up to this many, instead of filling its parent. */
  maxRows?: number
  /** Leaves no room for the arrows that expand rows. */
  flat?: boolean
  rowClass?: (row: Row) => unknown
  /** Opens on a right click, Shift+F10 and the menu key. */
  menu?: (row: Row) => MenuItem[]
}>()
const emit = defineEmits<{
  select: [row: Row, event: MouseEvent | KeyboardEvent]
  toggle: [row: Row, expanded: boolean]
  /** Enter or a double click. */
  activate: [row: Row, event: Event]
  /** Any key that the tree has no use for. */
  rowKey: [row: Row, event: KeyboardEvent]
}>()
defineSlots<{ default(props: { row: Row; active: boolean }): unknown; empty?(): unknown }>()

const id = useId()
const scroller = useTemplateRef('scroller')
const activeKey = ref<RowKey | undefined>(props.selected)
const atEnd = ref(true)

// The virtualizer lays out every item whenever their count changes, so it is given blocks of rows.
const BLOCK = 8
const getScrollElement = (): HTMLElement | null => scroller.value
const estimateSize = (): number => BLOCK * ROW_HEIGHT
const virtualizer = useVirtualizer(
  computed(() => ({
    count: Math.ceil(props.rows.length / BLOCK),
    getScrollElement,
    estimateSize,
    overscan: 0,
    // It would scroll to the top as it starts. This component does its own scrolling.
    scrollToFn: () => {},
  })),
)

const shown = computed(() =>
  virtualizer.value
    .getVirtualItems()
    .flatMap((block) => Array.from({ length: BLOCK }, (_, offset) => block.index * BLOCK + offset))
    .filter((index) => index < props.rows.length)
    .map((index) => ({ index, row: props.rows.at(index)! })),
)
/** Rows take over the elements of those that left the view, which is cheaper than making new ones. */
const slots = computed((most?: number) => Math.max(most ?? 1, shown.value.length))
const activeShown = computed(() => shown.value.find(({ row }) => row.key === activeKey.value))

function indexOfKey(key: RowKey | undefined): number {
  if (key === undefined) return -1
  const near = shown.value.find(({ row }) => row.key === key)
  return near?.index ?? props.indexOf?.(key) ?? findRow(props.rows, key)
}

function scrollTo(top: number): void {
  if (!scroller.value) return
  scroller.value.scrollTop = top
  noteScroll()
}

function reveal(key: RowKey | undefined): void {
  const index = indexOfKey(key)
  if (!scroller.value || index < 0) return
  const { scrollTop, clientHeight } = scroller.value
  const top = index * ROW_HEIGHT
  if (top < scrollTop) scrollTo(top)
  else if (top + ROW_HEIGHT > scrollTop + clientHeight) scrollTo(top + ROW_HEIGHT - clientHeight)
}

const scrollToEnd = (): void => scrollTo(props.rows.length * ROW_HEIGHT)

/** The first row in view, which keeps its place when rows above it come or go. */
let anchor: { key: RowKey; index: number } | undefined

function noteScroll(): void {
  if (!scroller.value) return
  const { scrollTop, clientHeight, scrollHeight } = scroller.value
  atEnd.value = scrollTop + clientHeight >= scrollHeight - ROW_HEIGHT / 2
  const index = Math.floor(scrollTop / ROW_HEIGHT)
  const row = scrollTop > 0 && index < props.rows.length ? props.rows.at(index) : undefined
  anchor = row && { key: row.key, index }
}

watch(
  [() => props.rows, () => props.rows.length],
  () => {
    if (props.followEnd && atEnd.value) return scrollToEnd()
    const index = indexOfKey(anchor?.key)
    if (!anchor || index < 0 || index === anchor.index) return noteScroll()
    scrollTo(scroller.value!.scrollTop + (index - anchor.index) * ROW_HEIGHT)
  },
  { flush: 'post' },
)
watch(
  () => props.selected,
  (key) => (activeKey.value = key),
)
watch(() => props.selected, reveal, { flush: 'post' })
onMounted(() => {
  if (props.followEnd) scrollToEnd()
  reveal(props.selected)
  if (props.followEnd) resizes.observe(scroller.value!)
})
const resizes = new ResizeObserver(() => atEnd.value && scrollToEnd())
onUnmounted(() => resizes.disconnect())

function select(row: Row, event: MouseEvent | KeyboardEvent): void {
  activeKey.value = row.key
  emit('select', row, event)
}

function onKey(event: KeyboardEvent): void {
  if (event.target !== scroller.value || props.rows.length === 0) return
  const index = indexOfKey(activeKey.value)
  const row = index < 0 ? undefined : props.rows.at(index)
  const pageSize = Math.max(1, Math.floor(scroller.value!.clientHeight / ROW_HEIGHT) - 1)
  const plain = !event.altKey && !event.ctrlKey && !event.metaKey
  const move = plain ? moveFor(event.key, props.rows, index, pageSize) : undefined
  if (move && 'to' in move) {
    const next = props.rows.at(move.to)!
    if (move.to !== index) select(next, event)
    reveal(next.key)
  } else if (!row) return
  else if (move) emit('toggle', row, move.expand)
  else if (plain && event.key === 'Enter') emit('activate', row, event)
  else if (plain && event.key === ' ') select(row, event)
  else if (event.key === 'ContextMenu' || (event.shiftKey && event.key === 'F10')) {
    const element = document.getElementById(`${id}-${index}`) ?? scroller.value!
    openMenu(element, props.menu?.(row) ?? [])
  } else return emit('rowKey', row, event)
  event.preventDefault()
  event.stopPropagation()
}

function onContextMenu(row: Row, event: MouseEvent): void {
  if (!props.menu) return
  event.preventDefault()
  activeKey.value = row.key
  openMenu(event, props.menu(row))
}

defineExpose({ reveal, scrollToEnd, atEnd, focus: () => scroller.value?.focus() })
</script>

<template>
  <div class="virtual-tree" :class="{ fits: maxRows }">
    <div
      ref="scroller"
      role="tree"
      :tabindex="rows.length ? 0 : -1"
      :class="{ unplaced: !activeShown }"
      :aria-label="label"
      :aria-activedescendant="activeShown && `${id}-${activeShown.index}`"
      :style="maxRows ? { height: `${Math.min(rows.length, maxRows) * ROW_HEIGHT}px` } : undefined"
      @keydown="onKey"
      @scroll.passive="noteScroll"
    >
      <div class="tree-rows" :style="{ height: `${rows.length * ROW_HEIGHT}px` }">
        <div
          v-for="{ row, index } in shown"
          :id="`${id}-${index}`"
          :key="index % slots"
          role="treeitem"
          class="tree-row"
          :class="[{ active: row.key === activeKey }, rowClass?.(row)]"
          :style="{ top: `${index * ROW_HEIGHT}px`, '--level': row.level - 1 }"
          :aria-label="row.name"
          :aria-level="row.level"
          :aria-expanded="row.expanded"
          :aria-selected="row.key === selected"
          @click="select(row, $event)"
          @dblclick="emit('activate', row, $event)"
          @contextmenu="onContextMenu(row, $event)"
        >
          <span
            v-if="row.expanded !== undefined"
            class="tree-arrow"
            aria-hidden="true"
            @click.stop="emit('toggle', row, !row.expanded)"
            @dblclick.stop
          >
            <ChevronRight />
          </span>
          <span v-else-if="!flat" class="tree-arrow" />
          <slot :row="row" :active="row.key === activeKey" />
        </div>
      </div>
    </div>
    <div v-if="rows.length === 0 && $slots.empty" class="empty"><slot name="empty" /></div>
  </div>
</template>

<style src="./tree.css"></style>
