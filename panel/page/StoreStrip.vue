<script setup lang="ts">
import { usePanel } from '../panel-state'

/** With several stores in the timeline, says whose modules and state the other panes show. */
const { stores, picked } = usePanel()
</script>

<template>
  <div v-if="stores.length > 1" class="bar strip" role="group" aria-label="Whose modules show">
    <button
      v-for="{ listed } in stores"
      :key="listed.key"
      class="button small ellipsis"
      :class="{ primary: listed === picked }"
      :aria-pressed="listed === picked"
      @click="picked = listed"
    >
      {{ listed.name.slice(0, 80) }}
    </button>
  </div>
</template>

<style scoped>
.strip {
  gap: 4px;
  overflow-x: auto;
}
</style>
