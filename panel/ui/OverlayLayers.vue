<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import { dialogs } from './dialogs'
import NoticeLayer from './NoticeLayer.vue'

// Loaded just after the first draw, which it would slow.
const MenuLayer = defineAsyncComponent(() => import('./MenuLayer.vue'))
</script>

<template>
  <MenuLayer />
  <NoticeLayer />
  <component
    :is="node"
    v-for="{ key, node, close } in dialogs.values()"
    :key
    @close="close"
    @answer="close"
  />
</template>
