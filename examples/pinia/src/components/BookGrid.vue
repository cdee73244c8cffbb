<script setup lang="ts">
import { RouterLink } from 'vue-router'
import type { Book } from '../books'
import BookCover from './BookCover.vue'
import BorrowButton from './BorrowButton.vue'

defineProps<{ books: Book[] }>()
</script>

<template>
  <ul>
    <li v-for="book in books" :key="book.id">
      <RouterLink :to="`/books/${book.id}`">
        <BookCover :book />
        <h3>{{ book.title }}</h3>
      </RouterLink>
      <p class="quiet">{{ book.author }}</p>
      <BorrowButton :book />
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(9rem, 21%), 1fr));
  gap: 1.5rem;
  transition: opacity 0.2s;
}

ul[aria-busy='true'] {
  opacity: 0.5;
}

li {
  display: grid;
  grid-template-rows: auto 1fr auto;
}

h3 {
  margin-top: 0.6rem;
  font-size: 1rem;
}

p {
  margin-bottom: 0.5rem;
}
</style>
