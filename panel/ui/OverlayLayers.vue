<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import { question, slowTasks } from './dialogs'
import ModalDialog from './ModalDialog.vue'
import NoticeLayer from './NoticeLayer.vue'
import ProgressBar from './ProgressBar.vue'

// Loaded just after the first draw, which it would slow.
const MenuLayer = defineAsyncComponent(() => import('./MenuLayer.vue'))
</script>

<template>
  <MenuLayer />
  <NoticeLayer />
  <ModalDialog v-for="task in slowTasks" :key="task.title" :title="task.title" @close="task.cancel">
    <ProgressBar label="Progress" :progress="task.progress" />
    <template #buttons>
      <button type="button" class="button" @click="task.cancel">Cancel</button>
    </template>
  </ModalDialog>
  <ModalDialog v-if="question" :title="question.title" @close="question.answer(false)">
    <p>{{ question.text }}</p>
    <template #buttons>
      <button type="button" class="button" @click="question.answer(false)">Cancel</button>
      <button type="button" class="button primary" @click="question.answer(true)">
        {{ question.action }}
      </button>
    </template>
  </ModalDialog>
</template>
