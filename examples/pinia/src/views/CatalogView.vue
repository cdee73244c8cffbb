<script setup lang="ts">
import { storeToRefs } from 'pinia'
import { watch } from 'vue'
import BookGrid from '../components/BookGrid.vue'
import { GENRES } from '../books'
import { useCatalogStore } from '../stores/catalog'

const catalog = useCatalogStore()
const { text, genre, page, pageCount } = storeToRefs(catalog)

watch([text, genre, page], () => catalog.search(), { immediate: true })
</script>

<template>
  <div class="bar">
    <input v-model="text" type="search" aria-label="Search" placeholder="Title or author" />
    <select v-model="genre" aria-label="Genre">
      <option :value="null">All genres</option>
      <option v-for="each in GENRES" :key="each">{{ each }}</option>
    </select>
    <button :disabled="page <= 1" @click="catalog.turnPage(-1)">Previous</button>
    <span class="quiet">Page {{ page }} of {{ pageCount }}</span>
    <button :disabled="page >= pageCount" @click="catalog.turnPage(1)">Next</button>
  </div>
  <BookGrid :books="catalog.books" :aria-busy="catalog.loading" />
  <p v-if="!catalog.books.length" class="quiet">
    {{ catalog.loading ? 'Looking through the shelves…' : 'No book matches.' }}
  </p>
</template>

<style scoped>
input {
  flex: 1;
}
</style>
