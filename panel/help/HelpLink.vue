<script setup lang="ts">
import { showHelp } from './help'

defineProps<{ to: string }>()
</script>

<template>
  <button type="button" class="link" @click="showHelp(to)"><slot>Troubleshooting</slot></button>
</template>
