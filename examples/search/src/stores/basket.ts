import { defineStore } from 'pinia'

export const useBasket = defineStore('basket', {
  state: () => ({ plants: [] as string[] }),
  actions: {
    async add(plant: string) {
      await new Promise((saved) => setTimeout(saved, 20))
      this.plants.push(plant)
    },
    // One of this example's two planted bugs. docs/tutorial.md finds and fixes it.
    remove(index: number) {
      this.plants.splice(index)
    },
  },
})
