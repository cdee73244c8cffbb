import { countWhile } from '../../lists'

/** The places of a longest rising run among the candidates. */
function longestRise(sources: Int32Array, candidates: number[]): Set<number> {
  const ends: number[] = []
  const previous = new Int32Array(sources.length)
  for (const at of candidates) {
    const length = countWhile(ends, (end) => sources[end]! < sources[at]!)
    previous[at] = ends[length - 1] ?? -1
    ends[length] = at
  }
  const rise = new Set<number>()
  for (let at = ends.at(-1) ?? -1; at >= 0; at = previous[at]!) rise.add(at)
  return rise
}

/**
 * The items that kept their order, so that the others are the fewest moves. `sources` gives each
 * item's earlier index, or -1. An item that kept its index is never said to have moved.
 */
export function keptInOrder(sources: Int32Array): Set<number> {
  const paired = [...sources.keys()].filter((at) => sources[at]! >= 0)
  const fixed = paired.filter((at) => sources[at] === at)
  const rise = longestRise(sources, paired)
  if (fixed.every((at) => rise.has(at))) return rise
  const fixedBefore = (index: number): number => countWhile(fixed, (at) => at < index)
  return longestRise(
    sources,
    paired.filter((at) => fixedBefore(at) === fixedBefore(sources[at]!)),
  )
}
