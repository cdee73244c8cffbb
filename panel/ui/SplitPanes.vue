<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui'
import * as v from 'valibot'
import { computed, useTemplateRef, watch } from 'vue'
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
const size = computed(() => (props.stacked ? above : beside))
const first = useTemplateRef('first')
watch(size, ({ value }) => first.value!.resize(value), { flush: 'post' })
</script>

<template>
  <SplitterGroup
    class="pane"
    :direction="stacked ? 'vertical' : 'horizontal'"
    :keyboard-resize-by="STEP"
  >
    <SplitterPanel
      ref="first"
      class="pane"
      :default-size="size.value"
      :min-size="LEAST"
      :max-size="MOST"
      @resize="size.value = $event"
    >
      <slot name="first" />
    </SplitterPanel>
    <SplitterResizeHandle
      class="handle"
      :aria-label="label"
      :hit-area-margins="{ fine: 3, coarse: 10 }"
      @dblclick="first!.resize(initial[stacked ? 1 : 0])"
    />
    <SplitterPanel class="pane" :default-size="100 - size.value"
      ><slot name="second"
    /></SplitterPanel>
  </SplitterGroup>
</template>

<style scoped>
.handle {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  background: var(--border);
  outline: none;
}

.handle::after {
  position: absolute;
  inset: -3px;
  content: '';
}

.handle:is(:hover, [data-state='drag'], :focus-visible) {
  background: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
</style>
