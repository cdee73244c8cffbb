import { acceptHMRUpdate, defineStore } from 'pinia'

export const useReaderStore = defineStore('reader', {
  state: () => ({ goal: 200, finished: [] as string[] }),
  actions: {
    finish(title: string) {
      if (!this.finished.includes(title)) this.finished.push(title)
    },
  },
  persist: true,
})

import.meta.hot?.accept(acceptHMRUpdate(useReaderStore, import.meta.hot))
