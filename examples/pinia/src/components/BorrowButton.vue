<script setup lang="ts">
import type { Book } from '../books'
import { useNoticesStore } from '../stores/notices'
import { useShelfStore } from '../stores/shelf'

const props = defineProps<{ book: Book }>()
const shelf = useShelfStore()
const notices = useNoticesStore()

async function borrow() {
  try {
    await shelf.borrow(props.book)
  } catch (error) {
    notices.show((error as Error).message)
  }
}
</script>

<template>
  <button v-if="shelf.loanOf(book.id)" disabled>On your shelf</button>
  <button v-else-if="shelf.asking.includes(book.id)" disabled>Asking…</button>
  <button v-else :aria-label="`Borrow ${book.title}`" @click="borrow">Borrow</button>
</template>
