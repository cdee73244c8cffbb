<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import type { Loss } from '../../model/messages/commands'

/** With no `losses`, the app's runtime is too old to say. */
defineProps<{ losses: Loss[] | undefined }>()
</script>

<template>
  <p v-if="!losses" class="loss">
    <TriangleAlert :size="13" aria-hidden="true" />
    <span>
      The app’s copy of vuex-treeline cannot check a file first, so some of it may not be restored.
      Update it to be told.
    </span>
  </p>
  <ul v-else-if="losses.length" aria-label="What cannot be restored">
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
  padding: 0;
  margin: 0;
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
