<script setup lang="ts">
import { CircleHelp } from '@lucide/vue'
import { defineAsyncComponent } from 'vue'
import type { MenuItem } from '../ui/menu'
import MenuButton from '../ui/MenuButton.vue'
import { helpPlace, showHelp } from './help'

// The manual is large, and would slow the first draw.
const HelpDialog = defineAsyncComponent(() => import('./HelpDialog.vue'))

const emit = defineEmits<{ shortcuts: [] }>()
const items: MenuItem[] = [
  { label: 'Manual', run: () => showHelp('panel.md') },
  { label: 'Troubleshooting', run: () => showHelp('troubleshooting.md') },
  { label: 'Glossary', run: () => showHelp('glossary.md') },
  { label: 'Keyboard shortcuts', hint: '?', run: () => emit('shortcuts') },
]
</script>

<template>
  <MenuButton :icon="CircleHelp" label="Help" :items />
  <HelpDialog v-if="helpPlace" :start="helpPlace" @close="helpPlace = undefined" />
</template>
