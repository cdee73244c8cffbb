/** Pairs the items of two lists. Whoever calls it says what makes two items the same. */

export type Sides<Each> = [before: Each, after: Each]

/** For each item after, the offset of the item before that it continues, or -1. */
export type Sources = Int32Array

export const noSources = (after: unknown[]): Sources => new Int32Array(after.length).fill(-1)

/** Pairs the items that are still free and have equal tokens, in their order. */
export function pairEqual<Item>(
  items: Sides<Item[]>,
  sources: Sources,
  tokenOf: (item: Item, side: 0 | 1) => unknown,
): void {
  const [gone, come] = unpaired(items, sources)
  if (!gone.length || !come.length) return
  const first = new Map<unknown, number | undefined>()
  const next: (number | undefined)[] = new Array(items[0].length)
  for (const offset of gone.reverse()) {
    const token = tokenOf(items[0][offset]!, 0)
    next[offset] = first.get(token)
    if (token !== undefined) first.set(token, offset)
  }
  for (const offset of come) {
    const token = tokenOf(items[1][offset]!, 1)
    const source = first.get(token)
    if (source === undefined) continue
    sources[offset] = source
    first.set(token, next[source])
  }
}

/** The offsets that have no pair, on each side. */
export function unpaired(items: Sides<unknown[]>, sources: Sources): Sides<number[]> {
  const taken = new Uint8Array(items[0].length)
  const free: Sides<number[]> = [[], []]
  sources.forEach((source, offset) => (source < 0 ? free[1].push(offset) : (taken[source] = 1)))
  taken.forEach((isTaken, offset) => isTaken || free[0].push(offset))
  return free
}
