<script setup lang="ts">
import { PanelLeft } from '@lucide/vue'
import { useResizeObserver } from '@vueuse/core'
import * as v from 'valibot'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import ConnectionScreen from '../connection/ConnectionScreen.vue'
import NewerNote from '../connection/NewerNote.vue'
import { openFile } from '../files/open'
import HelpLink from '../help/HelpLink.vue'
import { keepPagesWatched } from '../page/page-state'
import ResolverBar from '../resolver/ResolverBar.vue'
import { useScreenPane } from '../screen/screen-state'
import ScreenPane from '../screen/ScreenPane.vue'
import { usePanel } from '../panel-state'
import TimelinePane from '../timeline/TimelinePane.vue'
import IconButton from '../ui/IconButton.vue'
import TravelNote from '../travel/TravelNote.vue'
import OverlayLayers from '../ui/OverlayLayers.vue'
import { useSetting } from '../ui/settings'
import SplitPanes from '../ui/SplitPanes.vue'
import DetailsPane from './DetailsPane.vue'
import PanelToolbar from './PanelToolbar.vue'
import TreesPane from './TreesPane.vue'

/** Under this width, the details go below the other two panes. */
const NARROW = 820
/** Under this one, the tree shows only when it is asked for. */
const SLIM = 600
const SLIM_WITH_SCREEN = 1100

const panel = usePanel()
const { picked, connection, status } = panel
keepPagesWatched(panel)
const hasScreen = useScreenPane(panel)
const root = useTemplateRef('root')
const width = shallowRef(Infinity)
const narrow = computed(() => width.value < NARROW)
const slim = computed(() => width.value < (hasScreen.value ? SLIM_WITH_SCREEN : SLIM))
const wantsTree = useSetting('frame.slimTree', v.boolean(), false)
useResizeObserver(root, () => (width.value = root.value!.clientWidth))

const shown = computed(
  () => picked.value?.recording.value && `${picked.value.key} ${panel.recording().info.id}`,
)
const scanning = computed(() => shown.value && panel.recording().info.observer === 'scan')

/** Drawn for the first time, the panes together take many frames, so each gets one of its own. */
const panes = shallowRef(0)
function addPane(): void {
  if (panes.value < 4) requestAnimationFrame(() => setTimeout(() => (panes.value++, addPane())))
}
const isReady = computed(() => !!shown.value)
watch(isReady, (ready) => ready && addPane(), { immediate: true })

function drop(event: DragEvent): void {
  const [file] = event.dataTransfer?.files ?? []
  if (file) void openFile(panel, file)
}
</script>

<template>
  <main ref="root" class="pane" @dragover.prevent @drop.prevent="drop">
    <h1 class="visually-hidden">Treeline</h1>
    <PanelToolbar :ready="!!shown" :narrow />
    <template v-if="shown">
      <p v-if="connection.phase.value.is === 'reconnecting'" class="note warning" role="status">
        Reconnecting… The page keeps its history meanwhile. If Treeline was updated, close DevTools
        and open it again.
      </p>
      <p v-if="status?.fault" class="note error" role="alert">
        {{ status.fault }} <HelpLink to="troubleshooting.md#recording-has-stopped" />
      </p>
      <NewerNote />
      <TravelNote />
      <p v-if="scanning" class="note warning">
        This version of Vue cannot be watched as it writes, so each entry compares the whole state.
        That is exact, but slower.
      </p>
      <SplitPanes
        :key="+hasScreen"
        :name="hasScreen ? 'screenAndDetails' : 'details'"
        label="Size of the details"
        :stacked="narrow"
        :initial="hasScreen ? [48, 42] : [68, 52]"
      >
        <template #first>
          <SplitPanes
            name="trees"
            label="Size of the tree"
            :initial="[28, 32]"
            :class="{ treeless: slim && !wantsTree }"
          >
            <template #first><TreesPane v-if="panes > 1" :key="shown" /></template>
            <template #second
              ><TimelinePane v-if="panes > 3" :key="shown"
                ><IconButton
                  v-if="slim"
                  :icon="PanelLeft"
                  label="Tree and problems"
                  :pressed="wantsTree"
                  @click="wantsTree = !wantsTree" /></TimelinePane
            ></template>
          </SplitPanes>
        </template>
        <template v-if="panes > 2" #second>
          <SplitPanes
            v-if="hasScreen"
            name="screen"
            label="Size of the screen"
            :stacked="!narrow"
            :initial="[50, 60]"
          >
            <template #first><ScreenPane :key="shown" /></template>
            <template #second><DetailsPane :key="shown" /></template>
          </SplitPanes>
          <DetailsPane v-else :key="shown" />
        </template>
      </SplitPanes>
      <ResolverBar v-if="panes > 0" />
    </template>
    <ConnectionScreen v-else />
    <OverlayLayers />
  </main>
</template>

<style>
.treeless > :not(:last-child) {
  display: none !important;
}
</style>
