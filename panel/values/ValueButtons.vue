<script setup lang="ts">
import { Ellipsis, History } from '@lucide/vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { openMenu } from '../ui/menu'
import { showWriters, valueMenu, type ShownValue } from './actions'

/** What a value's row offers under the pointer. The keyboard has Enter and the row's menu. */
defineProps<{ shown: ShownValue }>()
const panel = usePanel()
</script>

<template>
  <span class="row-actions" @click.stop @dblclick.stop>
    <IconButton
      v-if="shown.path && shown.seq !== undefined"
      :icon="History"
      label="Who wrote this?"
      tabindex="-1"
      @click="showWriters(panel, shown)"
    />
    <IconButton
      :icon="Ellipsis"
      label="More"
      tabindex="-1"
      @click="openMenu($event, valueMenu(panel, shown))"
    />
  </span>
</template>
