<script setup lang="ts">
import { computed, shallowRef, type Component } from 'vue'
import IconButton from './IconButton.vue'
import { currentMenu, openMenu, type MenuItem } from './menu'

const props = defineProps<{ icon: Component; label: string; items: MenuItem[] }>()

const opened = shallowRef<MenuItem[]>()
const expanded = computed(() => !!opened.value && currentMenu.value?.items === opened.value)
// A press outside closes the menu before the click arrives, which must not open it again.
let wasExpanded = false

function toggle(event: MouseEvent): void {
  if (!wasExpanded) openMenu(event.currentTarget as Element, (opened.value = props.items))
  wasExpanded = false
}
</script>

<template>
  <IconButton
    :icon="icon"
    :label="label"
    aria-haspopup="menu"
    :aria-expanded="expanded"
    @pointerdown="wasExpanded = expanded"
    @click="toggle"
  />
</template>
