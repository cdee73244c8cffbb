<script setup lang="ts">
import { usePanel } from '../panel-state'
import SplitPanes from '../ui/SplitPanes.vue'
import { useScreenPane } from './screen-state'
import ScreenPane from './ScreenPane.vue'

/** Its slot, under the recorded screen where that is shown. */
defineProps<{ narrow: boolean }>()
const shown = useScreenPane(usePanel())
</script>

<template>
  <SplitPanes
    v-if="shown"
    name="screen"
    label="Size of the screen"
    :stacked="!narrow"
    :initial="[50, 60]"
  >
    <template #first><ScreenPane /></template>
    <template #second><slot /></template>
  </SplitPanes>
  <slot v-else />
</template>
