<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import { dialogs, slowTasks } from './dialogs'
import ModalDialog from './ModalDialog.vue'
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
  <ModalDialog
    v-for="{ title, progress, cancel } in slowTasks"
    :key="title"
    :title
    cancels
    @close="cancel"
  >
    <progress
      aria-label="Progress"
      :value="progress?.total ? progress.done / progress.total : undefined"
    />
  </ModalDialog>
</template>
