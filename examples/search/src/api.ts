export interface Plant {
  id: number
  name: string
}

const NAMES = ['fennel', 'fern', 'fig', 'foxglove', 'ivy', 'iris', 'moss', 'mint']

/** As on a real server, a short text has more matches and takes longer. */
export async function findPlants(text: string): Promise<Plant[]> {
  await new Promise((answer) => setTimeout(answer, text.length === 1 ? 1500 : 50))
  return NAMES.map((name, id) => ({ id, name })).filter(({ name }) =>
    name.startsWith(text.toLowerCase()),
  )
}
