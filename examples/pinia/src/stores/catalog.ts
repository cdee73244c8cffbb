import { acceptHMRUpdate, defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { searchBooks } from '../api'
import { PAGE_SIZE, type Book, type Genre } from '../books'

export const useCatalogStore = defineStore('catalog', () => {
  const text = ref('')
  const genre = ref<Genre | null>(null)
  const page = ref(1)
  const books = ref<Book[]>([])
  const total = ref(0)
  const loading = ref(false)

  const pageCount = computed(() => Math.max(1, Math.ceil(total.value / PAGE_SIZE)))

  // A bug to find with the panel: a slow answer overwrites a later one.
  async function search() {
    loading.value = true
    const found = await searchBooks({ text: text.value, genre: genre.value, page: page.value })
    books.value = found.books
    total.value = found.total
    loading.value = false
  }

  function turnPage(by: number) {
    page.value += by
  }

  watch([text, genre], () => (page.value = 1))

  return { text, genre, page, books, total, loading, pageCount, search, turnPage }
})

import.meta.hot?.accept(acceptHMRUpdate(useCatalogStore, import.meta.hot))
