export interface Plant {
  id: number
  name: string
}

export async function findPlants(text: string): Promise<Plant[]> {
  const response = await fetch(`/api/plants?${new URLSearchParams({ text })}`)
  if (!response.ok) throw new Error(`The search failed with status ${response.status}.`)
  return response.json()
}
