<script setup lang="ts" generic="Row extends TreeRow">
import { computed, ref, useId, useTemplateRef, watch } from 'vue'
import { openMenu, type MenuItem } from './menu'
import { ROW_ICONS } from './row-icons'
import { useRowWindow } from './row-window'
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
defineSlots<{ default(props: { row: Row }): unknown; empty?(): unknown }>()

const id = useId()
const scroller = useTemplateRef('scroller')
const activeKey = ref<RowKey | undefined>(props.selected)
const atEnd = ref(true)

const { offset, viewHeight, height, indices, topOf, readScroll } = useRowWindow(
  scroller,
  () => props.rows.length,
)

interface Shown {
  index: number
  row: Row
  /** Names the element that draws it. */
  slot: number
}

/** Rows take over the elements of those that left the view, which is cheaper than making new ones. */
const shown = computed((before: Shown[] = []): Shown[] => {
  const first = indices.value[0] ?? 0
  const staying = new Map(before.map(({ index, slot }) => [index, slot]))
  const free = before.filter(({ index }) => index < first || index >= first + indices.value.length)
  return indices.value.map((index) => ({
    index,
    row: props.rows.at(index)!,
    slot: staying.get(index) ?? free.shift()?.slot ?? nextSlot++,
  }))
})
let nextSlot = 0
const indentOf = ({ level }: Row): string => `calc(6px + min(${(level - 1) * 12}px, 50%))`
const activeShown = computed(() => shown.value.find(({ row }) => row.key === activeKey.value))

function indexOfKey(key: RowKey | undefined): number {
  if (key === undefined) return -1
  const near = shown.value.find(({ row }) => row.key === key)
  return near?.index ?? props.indexOf?.(key) ?? findRow(props.rows, key)
}

/** The first row in view, which keeps its place when rows above it come or go. */
let anchor: { key: RowKey; within: number } | undefined

function notePlace(): void {
  const { rows } = props
  atEnd.value = offset.value + viewHeight.value >= (rows.length - 0.5) * ROW_HEIGHT
  const index = Math.floor(offset.value / ROW_HEIGHT)
  const row =
    (offset.value > 0 || props.followEnd) && index < rows.length ? rows.at(index) : undefined
  anchor = row && { key: row.key, within: offset.value % ROW_HEIGHT }
}

function scrollTo(top: number): void {
  offset.value = top
  notePlace()
}

const scrollToEnd = (): void => scrollTo(Infinity)

function reveal(key: RowKey | undefined): void {
  const index = indexOfKey(key)
  if (index < 0 || !viewHeight.value) return
  const top = index * ROW_HEIGHT
  if (top < offset.value) scrollTo(top)
  else if (top + ROW_HEIGHT > offset.value + viewHeight.value)
    scrollTo(top + ROW_HEIGHT - viewHeight.value)
}

// These run before the rows are drawn, so that they are drawn once, in their place.
watch([() => props.rows, () => props.rows.length, viewHeight], () => {
  if (props.followEnd && atEnd.value) return scrollToEnd()
  const index = indexOfKey(anchor?.key)
  scrollTo(anchor && index >= 0 ? index * ROW_HEIGHT + anchor.within : offset.value)
})
watch([() => props.selected, () => viewHeight.value > 0], ([key], [old]) => {
  if (key !== old) activeKey.value = key
  reveal(key)
})

function select(row: Row, event: MouseEvent | KeyboardEvent): void {
  activeKey.value = row.key
  emit('select', row, event)
}

function onKey(event: KeyboardEvent): void {
  if (event.target !== scroller.value || props.rows.length === 0) return
  const index = indexOfKey(activeKey.value)
  const row = index < 0 ? undefined : props.rows.at(index)
  const pageSize = Math.max(1, Math.floor(viewHeight.value / ROW_HEIGHT) - 1)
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
  <div class="pane virtual-tree" :class="{ fits: maxRows }">
    <div
      ref="scroller"
      role="tree"
      :tabindex="rows.length ? 0 : -1"
      :class="{ unplaced: !activeShown }"
      :aria-label="label"
      :aria-activedescendant="activeShown && `${id}-${activeShown.index}`"
      :style="maxRows ? { height: `${Math.min(rows.length, maxRows) * ROW_HEIGHT}px` } : undefined"
      @keydown="onKey"
      @scroll.passive="readScroll() && notePlace()"
    >
      <div class="tree-rows" :style="{ height: `${height}px` }">
        <div
          v-for="{ row, index, slot } in shown"
          :id="`${id}-${index}`"
          :key="slot"
          role="treeitem"
          class="line tree-row"
          :class="[{ active: row.key === activeKey }, rowClass?.(row)]"
          :style="{ top: `${topOf(index)}px`, paddingLeft: indentOf(row) }"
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
            <svg class="row-icon" viewBox="0 0 24 24">
              <path :d="row.expanded ? ROW_ICONS.open : ROW_ICONS.closed" />
            </svg>
          </span>
          <span v-else-if="!flat" class="tree-arrow" />
          <slot :row="row" />
        </div>
      </div>
    </div>
    <div v-if="rows.length === 0 && $slots.empty" class="empty"><slot name="empty" /></div>
  </div>
</template>

<style src="./tree.css"></style>
