<script setup lang="ts">
import { Maximize, ZoomIn, ZoomOut } from '@lucide/vue'
import { select } from 'd3-selection'
import { zoom, zoomIdentity } from 'd3-zoom'
import { onMounted, shallowRef, useTemplateRef } from 'vue'
import { moduleName } from '../../model/queries/entries/describe'
import { linksIn, modulesAround, type Link } from '../../model/queries/modules/module-graph'
import { usePanel, type Subject } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import { layOut } from './layout'

/** Smaller text cannot be read. */
const READABLE = 0.85

const emit = defineEmits<{ close: [] }>()
const panel = usePanel()
const around = panel.selectedModule.value
const index = around.store
const words = panel.words.value
const links = linksIn(panel.recording(), index)
const shown = modulesAround(index, around, links)
const layout = layOut(shown, links, words.isFlat)

const svg = useTemplateRef<SVGSVGElement>('svg')
const transform = shallowRef('')
const zooming = zoom<SVGSVGElement, unknown>()
  .scaleExtent([0.1, 4])
  .on('zoom', (event) => (transform.value = String(event.transform)))
const canvas = () => select(svg.value!)

/** What does not fit at the `least` scale is placed around the selection. */
function fit(least = 0): void {
  const { width, height } = svg.value!.getBoundingClientRect()
  const scale = Math.max(least, Math.min(1.25, width / layout.width, height / layout.height))
  const box = layout.modules.find(({ module }) => module === around)
  function offset(room: number, size: number, middle: number): number {
    const spare = room - size * scale
    return spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, room / 2 - middle * scale))
  }
  const x = offset(width, layout.width, box ? box.x + box.width / 2 : 0)
  const y = offset(height, layout.height, box ? box.y + box.height / 2 : 0)
  zooming.transform(canvas(), zoomIdentity.translate(x, y).scale(scale))
}

onMounted(() => {
  canvas().call(zooming)
  fit(READABLE)
})

const PANS: Record<string, [number, number]> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
}
const pan = ({ key }: KeyboardEvent): void =>
  PANS[key] && zooming.translateBy(canvas(), ...PANS[key])

function go(subject: Subject, module = panel.module.value): void {
  panel.module.value = module
  panel.subject.value = subject
  emit('close')
}

const follow = ({ seq, to }: Link): void =>
  seq === undefined ? go({ is: 'module' }, to.path) : go({ is: 'entry', seq })
</script>

<template>
  <ModalDialog
    :title="words.isFlat ? 'Store map' : 'Module map'"
    :width="900"
    @close="emit('close')"
  >
    <svg
      ref="svg"
      class="box map mono"
      role="group"
      aria-label="The drawn map"
      tabindex="0"
      @keydown="pan"
    >
      <marker
        id="arrow"
        viewBox="0 0 8 8"
        refX="7"
        refY="4"
        markerWidth="6"
        markerHeight="6"
        orient="auto"
      >
        <path d="M0 0 8 4 0 8z" />
      </marker>
      <g :transform>
        <g
          v-for="{ x, y, width, height, scope } in layout.regions"
          :key="scope.opener.key"
          class="region"
        >
          <rect :x :y :width :height rx="8" />
          <text :x="x + 7" :y="y + 13">
            {{ scope.label.length > 28 ? `…${scope.label.slice(-27)}` : scope.label }}
          </text>
        </g>
        <path v-for="(d, at) in layout.branches" :key="at" class="branch" :d />
        <g
          v-for="call in layout.calls"
          :key="call.from.key + call.to.key"
          class="call"
          :class="{ uses: !call.count }"
          role="button"
          tabindex="0"
          :aria-label="`${moduleName(call.from.path)} ${call.count ? `calls ${moduleName(call.to.path)}: ${call.label}` : `uses ${moduleName(call.to.path)}`}`"
          @click="follow(call)"
          @keydown.enter.prevent="follow(call)"
        >
          <title>{{ [...call.paths].join(', ') }}</title>
          <path :d="call.line" marker-end="url(#arrow)" />
          <text :x="call.x" :y="call.y + 3">{{ call.label }}</text>
        </g>
        <g
          v-for="{ x, y, width, height, module, label } in layout.modules"
          :key="module.key"
          class="module"
          :class="{ selected: module === around }"
          role="button"
          tabindex="0"
          :aria-label="moduleName(module.path)"
          @click="go({ is: 'module' }, module.path)"
          @keydown.enter.prevent="go({ is: 'module' }, module.path)"
        >
          <rect :x :y :width :height rx="5" />
          <text :x="x + width / 2" :y="y + 17">{{ label }}</text>
        </g>
      </g>
    </svg>
    <template #beside>
      <span class="muted spacer">
        {{
          words.isFlat
            ? 'An arrow leads to a store that is used, and counts the recorded calls.'
            : 'Regions are namespaces; arrows are recorded calls.'
        }}
        <template v-if="shown.size < index.byKey.size"
          >This shows the {{ layout.modules.length }} {{ words.module }}s nearest to
          {{ moduleName(around.path) }}, of {{ index.byKey.size - Number(words.isFlat) }}.</template
        >
      </span>
      <IconButton :icon="ZoomOut" label="Zoom out" @click="zooming.scaleBy(canvas(), 0.8)" />
      <IconButton :icon="ZoomIn" label="Zoom in" @click="zooming.scaleBy(canvas(), 1.25)" />
      <IconButton :icon="Maximize" label="Fit" @click="fit()" />
    </template>
  </ModalDialog>
</template>

<style scoped>
.map {
  width: 100%;
  height: min(640px, calc(100vh - 120px));
  padding: 0;
  cursor: grab;
  fill: var(--text);
}

marker {
  fill: var(--accent);
}

.region rect {
  fill: var(--accent);
  fill-opacity: 0.05;
  stroke: var(--border-strong);
  stroke-dasharray: 3 3;
}

.region text {
  fill: var(--text-muted);
  font-size: 10px;
}

.branch,
.call path {
  fill: none;
  stroke: var(--border-strong);
}

.call path {
  stroke: var(--accent);
  stroke-width: 1.3;
}

.uses path {
  stroke-dasharray: 4 3;
}

.call text {
  fill: var(--accent);
  paint-order: stroke;
  stroke: var(--bg);
  stroke-width: 5;
}

.call,
.module {
  cursor: pointer;
  text-anchor: middle;
}

.module rect {
  fill: var(--bg-raised);
  stroke: var(--border-strong);
}

.module:is(:hover, .selected) rect {
  fill: var(--bg-selected-focus);
  stroke: var(--accent);
}
</style>
