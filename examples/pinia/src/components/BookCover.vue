<script setup lang="ts">
import type { Book } from '../books'

defineProps<{ book: Book }>()
</script>

<template>
  <div class="cover" :style="{ '--hue': book.id * 67 }" aria-hidden="true">
    <span>{{ book.title }}</span>
  </div>
</template>

<style scoped>
.cover {
  container-type: inline-size;
  display: grid;
  place-items: center;
  aspect-ratio: 4 / 5;
  border-radius: 0.15rem 0.5rem 0.5rem 0.15rem;
  background:
    linear-gradient(90deg, #0004 4%, #fff3 5%, transparent 9%),
    linear-gradient(160deg, oklch(50% 0.1 var(--hue)), oklch(33% 0.08 calc(var(--hue) + 30)));
  box-shadow: 0 3px 10px #0003;
}

span {
  width: 70%;
  padding: 8cqi 0;
  border-block: 1px solid #f2d99a;
  font:
    600 9cqi/1.25 Georgia,
    serif;
  color: #fff6df;
  text-align: center;
}
</style>
