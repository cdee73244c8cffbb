<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue'
import type { Book } from '../books'
import { useClubStore } from '../stores/club'

const props = defineProps<{ book: Book; quote: string }>()
const club = useClubStore()
const dialog = useTemplateRef('dialog')

// The draft is in no store, so it is lost when the dialog closes.
const stars = ref(4)
const text = ref(props.quote)
const busy = ref(false)
const problem = ref('')

async function submit() {
  busy.value = true
  try {
    await club.post({ bookId: props.book.id, stars: stars.value, text: text.value })
    dialog.value?.close()
  } catch (error) {
    problem.value = (error as Error).message
  } finally {
    busy.value = false
  }
}

onMounted(() => dialog.value?.showModal())
</script>

<template>
  <dialog ref="dialog" class="card" aria-labelledby="review-title">
    <form class="stack" @submit.prevent="submit">
      <h2 id="review-title">Your view of {{ book.title }}</h2>
      <label>
        Stars
        <select v-model="stars">
          <option v-for="count in 5" :key="count" :value="count">{{ '★'.repeat(count) }}</option>
        </select>
      </label>
      <label>Your review <textarea v-model="text" rows="4" maxlength="280" autofocus /></label>
      <p v-if="problem" role="alert">{{ problem }}</p>
      <footer>
        <span class="quiet">{{ 280 - text.length }} characters left</span>
        <button type="button" @click="dialog?.close()">Cancel</button>
        <button class="primary" :disabled="busy">Post</button>
      </footer>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 28rem;
  margin: auto;
}

dialog::backdrop {
  background: #16141f99;
}

footer {
  display: flex;
  gap: 0.6rem;
  align-items: center;
}

span {
  flex: 1;
}
</style>
