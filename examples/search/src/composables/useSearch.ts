import { ref, type Ref } from 'vue'
import { findPlants, type Plant } from '../api'

export function useSearch(): { results: Ref<Plant[]>; search(text: string): Promise<void> } {
  const results = ref<Plant[]>([])

  // The planted bug: an earlier search that answers late replaces a later one's results.
  async function search(text: string): Promise<void> {
    results.value = await findPlants(text)
  }

  return { results, search }
}
