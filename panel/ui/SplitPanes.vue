<script setup lang="ts">
import * as v from 'valibot'
import { computed, useTemplateRef } from 'vue'
import { useSetting } from './settings'

/**
 * Two panes and a handle. Turning it keeps both mounted, so that resizing DevTools loses no
 * scroll position or half-typed text. Each direction remembers its own size.
 */
const props = defineProps<{
  /** The name under which the size is remembered. */
  name: string
  label: string
  stacked?: boolean
  /** The first pane's share in percent, side by side and stacked. */
  initial: [number, number]
}>()

const LEAST = 12
const MOST = 88
const STEP = 3

const share = v.pipe(v.number(), v.minValue(LEAST), v.maxValue(MOST))
const beside = useSetting(`split.${props.name}.beside`, share, props.initial[0])
const above = useSetting(`split.${props.name}.above`, share, props.initial[1])
const size = computed({
  get: () => (props.stacked ? above : beside).value,
  set: (percent) =>
    ((props.stacked ? above : beside).value = Math.max(LEAST, Math.min(MOST, percent))),
})
const root = useTemplateRef('root')

function grab(event: PointerEvent): void {
  ;(event.target as Element).setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  if (!(event.target as Element).hasPointerCapture(event.pointerId)) return
  const { left, top, width, height } = root.value!.getBoundingClientRect()
  size.value =
    100 * (props.stacked ? (event.clientY - top) / height : (event.clientX - left) / width)
}
</script>

<template>
  <div ref="root" class="split" :class="{ stacked }">
    <div class="side" :style="{ flex: `0 0 ${size}%` }">
      <slot name="first" />
    </div>
    <div
      class="handle"
      role="separator"
      tabindex="0"
      :aria-label="label"
      :aria-orientation="stacked ? 'horizontal' : 'vertical'"
      :aria-valuenow="Math.round(size)"
      :aria-valuemin="LEAST"
      :aria-valuemax="MOST"
      @pointerdown.prevent="grab"
      @pointermove="drag"
      @dblclick="size = initial[stacked ? 1 : 0]"
      @keydown.left.up.prevent="size -= STEP"
      @keydown.right.down.prevent="size += STEP"
    />
    <div class="side"><slot name="second" /></div>
  </div>
</template>

<style scoped>
.split,
.side {
  display: flex;
  flex: 1 1 0;
  min-width: 0;
  min-height: 0;
}

.stacked,
.side {
  flex-direction: column;
}

.side {
  overflow: hidden;
}

.handle {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  background: var(--border);
  outline: none;
  cursor: col-resize;
  touch-action: none;
}

.handle::after {
  position: absolute;
  inset: 0 -3px;
  content: '';
}

.stacked > .handle {
  cursor: row-resize;
}

.stacked > .handle::after {
  inset: -3px 0;
}

.handle:is(:hover, :focus-visible) {
  background: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
</style>
