<script setup lang="ts">
import { usePanel, type ShownStore } from '../panel-state'

/** Names a row's store, where the panel shows more than one. */
defineProps<{ store: ShownStore }>()
const { stores } = usePanel()
</script>

<template>
  <span v-if="stores.length > 1" class="badge ellipsis">{{ store.listed.name.slice(0, 80) }}</span>
</template>

<style scoped>
.badge {
  max-width: 70px;
}
</style>
