export const useBasket = defineStore('basket', () => {
  const plants = ref<string[]>([])
  async function add(plant: string) {
    await nextTick()
    plants.value.push(plant)
  }
  return { plants, add }
})
