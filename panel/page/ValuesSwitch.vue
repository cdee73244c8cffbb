<script setup lang="ts">
import { keepsValues } from './page-state'
</script>

<template>
  <label class="muted">
    <input v-model="keepsValues" type="checkbox" />
    Keep bodies and typed text from now on
  </label>
</template>

<style scoped>
label {
  display: flex;
  gap: 4px;
  align-items: center;
  margin-top: 6px;
}
</style>
