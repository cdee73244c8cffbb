import { acceptHMRUpdate, defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { getBook } from '../api'
import type { Book } from '../books'

/** First used when a book's page is opened. */
export const useDetailsStore = defineStore('details', () => {
  const book = ref<Book | null>(null)
  const similar = shallowRef<Book[]>([])

  async function open(id: number) {
    book.value = null
    const found = await getBook(id)
    book.value = found.book
    similar.value = found.similar
  }

  return { book, similar, open }
})

import.meta.hot?.accept(acceptHMRUpdate(useDetailsStore, import.meta.hot))
