<script setup lang="ts">
import { keepsValues } from './page-state'
</script>

<template>
  <label class="muted">
    <input v-model="keepsValues" type="checkbox" />
    Keep bodies and typed text from now on
  </label>
</template>
