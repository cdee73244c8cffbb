<script setup lang="ts">
import { Ellipsis, History } from '@lucide/vue'
import IconButton from '../ui/IconButton.vue'
import { openMenu, type MenuItem } from '../ui/menu'

/** What a value's row offers under the pointer. The keyboard has Enter and the row's menu. */
defineProps<{ inState: boolean; menu: () => MenuItem[] }>()
defineEmits<{ writers: [] }>()
</script>

<template>
  <span class="row-actions" @click.stop @dblclick.stop>
    <IconButton
      v-if="inState"
      :icon="History"
      label="Who wrote this?"
      tabindex="-1"
      @click="$emit('writers')"
    />
    <IconButton :icon="Ellipsis" label="More" tabindex="-1" @click="openMenu($event, menu())" />
  </span>
</template>
