<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import type { Loss } from '../../model/messages/commands'
import { grouped } from '../../model/queries/entries/describe'

defineProps<{ losses: Loss[] }>()
</script>

<template>
  <ul v-if="losses.length" aria-label="What cannot be restored">
    <li v-for="{ reason, paths, count } in losses" :key="reason" class="line facts">
      <TriangleAlert class="warning" aria-hidden="true" />
      <div>
        <p v-if="paths.length">
          <code>{{ paths.join(', ') }}</code>
          {{ count > paths.length ? `and ${grouped(count - paths.length)} more` : '' }}
        </p>
        {{ reason }}
      </div>
    </li>
  </ul>
</template>
