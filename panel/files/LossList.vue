<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import type { Loss } from '../../model/messages/commands'

defineProps<{ losses: Loss[] }>()
</script>

<template>
  <ul v-if="losses.length" aria-label="What cannot be restored">
    <li v-for="{ reason, paths, count } in losses" :key="reason" class="loss">
      <TriangleAlert :size="13" aria-hidden="true" />
      <span>
        <span v-if="paths.length" class="places">
          <code>{{ paths.join(', ') }}</code>
          {{ count > paths.length ? `and ${(count - paths.length).toLocaleString()} more` : '' }}
        </span>
        {{ reason }}
      </span>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  gap: 6px;
}

.loss {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 6px;
}

svg {
  margin-top: 2px;
  color: var(--warning);
}

.places {
  display: block;
}
</style>
