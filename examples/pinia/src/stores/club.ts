import { acceptHMRUpdate, defineStore } from 'pinia'
import { ref } from 'vue'
import { getReviews, postReview, type Draft } from '../api'
import type { Genre, Review } from '../books'

/** The members' reviews. Its requests need the session's token. */
export const useClubStore = defineStore('club', () => {
  const genre = ref<Genre | null>(null)
  const reviews = ref<Review[]>([])
  const loading = ref(false)

  async function show(chosen: Genre | null) {
    genre.value = chosen
    loading.value = true
    const found = await getReviews(chosen)
    if (chosen !== genre.value) return
    reviews.value = found
    loading.value = false
  }

  async function post(draft: Draft) {
    const review = await postReview(draft)
    if (!genre.value || genre.value === review.book.genre) reviews.value.unshift(review)
  }

  return { genre, reviews, loading, show, post }
})

import.meta.hot?.accept(acceptHMRUpdate(useClubStore, import.meta.hot))
