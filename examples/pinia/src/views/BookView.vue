<script setup lang="ts">
import { watch } from 'vue'
import { useRouter } from 'vue-router'
import BookCover from '../components/BookCover.vue'
import BookGrid from '../components/BookGrid.vue'
import BorrowButton from '../components/BorrowButton.vue'
import { useDetailsStore } from '../stores/details'

const props = defineProps<{ id: number }>()
const details = useDetailsStore()
const router = useRouter()

watch(
  () => props.id,
  (id) => details.open(id).catch(() => router.replace('/')),
  { immediate: true },
)
</script>

<template>
  <template v-if="details.book">
    <article>
      <BookCover :book="details.book" />
      <div>
        <h2>{{ details.book.title }}</h2>
        <p>{{ details.book.author }}, {{ details.book.year }}</p>
        <p class="quiet">{{ details.book.genre }} · {{ details.book.pages }} pages</p>
        <BorrowButton :book="details.book" />
      </div>
    </article>
    <h2>More like it</h2>
    <BookGrid :books="details.similar" />
  </template>
  <p v-else class="quiet">Fetching the book…</p>
</template>

<style scoped>
article {
  display: grid;
  grid-template-columns: 11rem 1fr;
  gap: 1.5rem;
  align-items: center;
  margin-bottom: 2rem;
}

h2,
.quiet {
  margin-bottom: 0.75rem;
}
</style>
