<script setup lang="ts">
import { ref } from 'vue'
import { GENRES, type Genre, type Review } from '../books'
import BookCover from '../components/BookCover.vue'
import ReviewDialog from '../components/ReviewDialog.vue'
import { useClubStore } from '../stores/club'
import { useNoticesStore } from '../stores/notices'

const club = useClubStore()
const notices = useNoticesStore()
const answered = ref<{ review: Review; quote: string }>()

function show(genre: Genre | null) {
  club.show(genre).catch((error: Error) => notices.show(error.message))
}

function answer(review: Review) {
  const quote = review.text?.trim()
  answered.value = { review, quote: quote ? `“${quote}” ` : '' }
}

show(club.genre)
</script>

<template>
  <div class="bar" role="group" aria-label="Genre">
    <button
      v-for="genre in [null, ...GENRES]"
      :key="genre ?? 'all'"
      :aria-pressed="genre === club.genre"
      @click="show(genre)"
    >
      {{ genre ?? 'All' }}
    </button>
  </div>
  <ul aria-label="Reviews" :aria-busy="club.loading">
    <li v-for="review in club.reviews" :key="review.id" class="card">
      <BookCover :book="review.book" />
      <div>
        <h2>{{ review.book.title }}</h2>
        <p class="stars" role="img" :aria-label="`${review.stars} of 5 stars`">
          {{ '★'.repeat(review.stars).padEnd(5, '☆') }}
        </p>
        <p class="quiet">{{ review.text }}</p>
      </div>
      <button :aria-label="`Reply on ${review.book.title}`" @click="answer(review)">Reply</button>
    </li>
  </ul>
  <p v-if="!club.reviews.length" class="quiet">
    {{ club.loading ? 'Gathering the reviews…' : 'Nobody has reviewed such a book yet.' }}
  </p>
  <ReviewDialog
    v-if="answered"
    :book="answered.review.book"
    :quote="answered.quote"
    @close="answered = undefined"
  />
</template>

<style scoped>
[aria-pressed='true'] {
  border-color: var(--accent);
  color: var(--accent);
  background: var(--wash);
}

ul[aria-busy='true'] {
  opacity: 0.5;
}

li {
  display: grid;
  grid-template-columns: 4rem 1fr auto;
  gap: 0.75rem;
  align-items: center;
  margin-bottom: 0.75rem;
  padding: 0.75rem;
}

h2 {
  font-size: 1.05rem;
}

.stars {
  color: var(--accent);
}
</style>
