import { defineStore } from 'pinia'

export const useOrders = defineStore('orders', {
  state: () => ({ all: [], isLoading: false, text: '', order: 1, width: 240 }),
  getters: {
    shown: ({ all, text, order }) =>
      all.filter(({ title }) => title.includes(text)).sort((a, b) => order * (a.price - b.price)),
  },
  actions: {
    async refresh() {
      this.isLoading = true
      this.all = await (await fetch('/api/orders')).json()
      this.isLoading = false
    },
    turnOrder() {
      this.order = -this.order
    },
  },
})
