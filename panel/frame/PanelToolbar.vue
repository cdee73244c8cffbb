<script setup lang="ts">
import { Network } from '@lucide/vue'
import { defineAsyncComponent, h } from 'vue'
import RecordingPicker from '../connection/RecordingPicker.vue'
import FileButtons from '../files/FileButtons.vue'
import HelpMenu from '../help/HelpMenu.vue'
import { usePanel } from '../panel-state'
import PickButton from '../page/PickButton.vue'
import ScreenButton from '../screen/ScreenButton.vue'
import RecorderButtons from '../travel/RecorderButtons.vue'
import TravelBar from '../travel/TravelBar.vue'
import { showDialog } from '../ui/dialogs'
import IconButton from '../ui/IconButton.vue'
import { useShortcut } from '../ui/shortcuts'

// Its libraries are large, and would slow the first draw.
const ModuleMap = defineAsyncComponent(() => import('../map/ModuleMap.vue'))

const props = defineProps<{ ready: boolean; narrow: boolean }>()
const { words } = usePanel()
const showMap = (): unknown => props.ready && showDialog(h(ModuleMap), { isOfRecording: true })
useShortcut({ keys: 'm', does: 'Draw the map', group: 'Panel', run: showMap })
</script>

<template>
  <div class="bar toolbar" :class="{ narrow }">
    <RecordingPicker />
    <template v-if="ready">
      <PickButton />
      <ScreenButton />
      <RecorderButtons />
      <TravelBar class="travel" />
    </template>
    <span v-if="narrow || !ready" class="spacer" />
    <IconButton
      v-if="ready"
      :icon="Network"
      :label="words.isFlat ? 'Store map' : 'Module map'"
      keys="m"
      @click="showMap"
    />
    <FileButtons :ready />
    <HelpMenu />
  </div>
</template>

<style scoped>
.toolbar {
  gap: 0 2px;
}

.narrow {
  flex-wrap: wrap;
}

.narrow :deep(select) {
  flex: 100 1 60px;
  max-width: fit-content;
}

.narrow .travel {
  flex: 1 0 100%;
  order: 1;
  height: var(--bar);
}
</style>
