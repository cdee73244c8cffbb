<script setup lang="ts">
import { Monitor, MonitorDot } from '@lucide/vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { useScreenPane } from './screen-state'

const panel = usePanel()
const { status } = panel
const shown = useScreenPane(panel)
</script>

<template>
  <IconButton
    v-if="panel.recording().screen.newest"
    :icon="status?.screen ? MonitorDot : Monitor"
    :label="status?.screen ? 'Show the screen, which is being recorded' : 'Show the screen'"
    :pressed="shown"
    @click="shown = !shown"
  />
</template>
