<script setup lang="ts">
import { CircleAlert, X } from '@lucide/vue'
import IconButton from './IconButton.vue'
import { dismiss, notices } from './notices'
</script>

<template>
  <div class="notices" aria-live="polite">
    <div
      v-for="notice in notices"
      :key="notice.text"
      class="popup line notice"
      :class="notice.kind"
    >
      <CircleAlert v-if="notice.kind === 'error'" aria-hidden="true" />
      <p :role="notice.kind === 'error' ? 'alert' : 'status'">{{ notice.text }}</p>
      <IconButton
        v-if="notice.kind === 'error'"
        :icon="X"
        label="Dismiss"
        @click="dismiss(notice)"
      />
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 8px;
  bottom: 36px;
  z-index: 40;
  display: grid;
  gap: 4px;
  justify-items: end;
  max-width: min(480px, 100vw - 16px);
  pointer-events: none;
}

.notice {
  padding: 5px 10px;
  overflow-wrap: anywhere;
}

.notice.error {
  padding-right: 4px;
  background: var(--bg-error);
  pointer-events: auto;
}
</style>
