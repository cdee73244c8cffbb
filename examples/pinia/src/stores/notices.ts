import { acceptHMRUpdate, defineStore } from 'pinia'
import { ref } from 'vue'

export const useNoticesStore = defineStore('notices', () => {
  const message = ref<string | null>(null)

  function show(text: string) {
    message.value = text
  }

  function $reset() {
    message.value = null
  }

  return { message, show, $reset }
})

import.meta.hot?.accept(acceptHMRUpdate(useNoticesStore, import.meta.hot))
