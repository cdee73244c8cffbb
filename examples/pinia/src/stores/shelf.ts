import { acceptHMRUpdate, defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { lendBook } from '../api'
import type { Book } from '../books'
import { useNoticesStore } from './notices'
import { useReaderStore } from './reader'

export interface Loan {
  book: Book
  days: number
  read: number
}

export const useShelfStore = defineStore(
  'shelf',
  () => {
    const reader = useReaderStore()
    const notices = useNoticesStore()

    const loans = ref<Loan[]>([])
    const asking = ref<number[]>([])

    const pagesRead = computed(() => loans.value.reduce((sum, loan) => sum + loan.read, 0))
    const goalShare = computed(() => Math.min(1, pagesRead.value / reader.goal))
    const loanOf = computed(() => (id: number) => loans.value.find(({ book }) => book.id === id))

    async function borrow(book: Book) {
      asking.value.push(book.id)
      try {
        const { days } = await lendBook(book.id)
        loans.value.push({ book: { ...book }, days, read: 0 })
      } finally {
        asking.value = asking.value.filter((id) => id !== book.id)
      }
    }

    function read(id: number, pages: number) {
      const loan = loanOf.value(id)
      if (loan) loan.read = Math.min(loan.book.pages, loan.read + pages)
    }

    function giveBack(id: number) {
      const loan = loanOf.value(id)
      if (loan && loan.read === loan.book.pages) reader.finish(loan.book.title)
      loans.value = loans.value.filter((each) => each !== loan)
    }

    watch(goalShare, (share) => share === 1 && notices.show('You have reached your goal.'))

    return { loans, asking, pagesRead, goalShare, loanOf, borrow, read, giveBack }
  },
  { persist: { pick: ['loans'] } },
)

import.meta.hot?.accept(acceptHMRUpdate(useShelfStore, import.meta.hot))
