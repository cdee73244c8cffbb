<script setup lang="ts">
import { CircleHelp } from '@lucide/vue'
import { h } from 'vue'
import { showDialog } from '../ui/dialogs'
import type { MenuItem } from '../ui/menu'
import MenuButton from '../ui/MenuButton.vue'
import { useShortcut } from '../ui/shortcuts'
import { showHelp } from './help'
import ShortcutList from './ShortcutList.vue'

const showShortcuts = (): unknown => showDialog(h(ShortcutList))
useShortcut({ keys: '?', does: 'List the shortcuts', group: 'Panel', run: showShortcuts })
const items: MenuItem[] = [
  { label: 'Manual', run: () => showHelp('panel.md') },
  { label: 'Troubleshooting', run: () => showHelp('troubleshooting.md') },
  { label: 'Glossary', run: () => showHelp('glossary.md') },
  { label: 'Keyboard shortcuts', hint: '?', run: showShortcuts },
]
</script>

<template>
  <MenuButton :icon="CircleHelp" label="Help" :items />
</template>
