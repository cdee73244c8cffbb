<script setup lang="ts">
import BookCover from '../components/BookCover.vue'
import ReadingPlan from '../components/ReadingPlan.vue'
import { useReaderStore } from '../stores/reader'
import { useShelfStore } from '../stores/shelf'

const shelf = useShelfStore()
const reader = useReaderStore()
</script>

<template>
  <div class="bar">
    <strong>{{ shelf.pagesRead }} pages read</strong>
    <progress :value="shelf.goalShare" aria-label="Toward your goal" />
    <select v-model="reader.goal" aria-label="Goal">
      <option v-for="goal in [100, 200, 500]" :key="goal" :value="goal">Goal: {{ goal }}</option>
    </select>
  </div>
  <ul>
    <li v-for="{ book, read, days } in shelf.loans" :key="book.id">
      <BookCover :book />
      <div>
        <h2>{{ book.title }}</h2>
        <p class="quiet">Page {{ read }} of {{ book.pages }} · lent for {{ days }} days</p>
      </div>
      <button :disabled="read === book.pages" @click="shelf.read(book.id, 50)">
        Read 50 pages
      </button>
      <button @click="shelf.giveBack(book.id)">Give back</button>
    </li>
  </ul>
  <ReadingPlan v-if="shelf.loans.length" :loans="shelf.loans" />
  <p v-else class="quiet">Your shelf is empty. Borrow from the catalog.</p>
  <p v-if="reader.finished.length" class="quiet">Finished: {{ reader.finished.join(', ') }}</p>
</template>

<style scoped>
progress {
  flex: 1;
  accent-color: var(--accent);
}

li {
  display: flex;
  flex-wrap: wrap;
  gap: 0.75rem;
  align-items: center;
  margin-bottom: 0.75rem;
  padding: 0.75rem;
  border: 1px solid var(--line);
  border-radius: 0.8rem;
  background: var(--card);
}

li > :first-child {
  width: 4rem;
}

li > :nth-child(2) {
  flex: 1 1 10rem;
}

h2 {
  font-size: 1.05rem;
}
</style>
