<script setup lang="ts">
import { store } from '../store'

defineProps<{ of: 'products' | 'orders' }>()
</script>

<template>
  <nav class="row" aria-label="Pages">
    <button
      :disabled="store.getters[`${of}/paging/isFirst`]"
      @click="store.dispatch(`${of}/paging/previous`)"
    >
      Previous
    </button>
    <p class="quiet" role="status">
      Page {{ store.getters[`${of}/paging/page`] }} of {{ store.getters[`${of}/paging/pageCount`] }}
    </p>
    <button
      :disabled="store.getters[`${of}/paging/isLast`]"
      @click="store.dispatch(`${of}/paging/next`)"
    >
      Next
    </button>
  </nav>
</template>
