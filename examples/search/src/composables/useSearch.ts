import { ref, type Ref } from 'vue'
import { findPlants, type Plant } from '../api'

export function useSearch(): { results: Ref<Plant[]>; search(text: string): Promise<void> } {
  const results = ref<Plant[]>([])

  // One of this example's two planted bugs. docs/tutorial.md finds and fixes it.
  async function search(text: string): Promise<void> {
    results.value = await findPlants(text)
  }

  return { results, search }
}
