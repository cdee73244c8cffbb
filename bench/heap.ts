/** Nothing is let go, or what one measurement freed would count against the next. */
export const kept: unknown[] = []

/** The heap that the result of some work keeps alive. */
export function heapOf(work: () => unknown): number {
  const used = (): number => (gc!(), gc!(), process.memoryUsage().heapUsed)
  const before = used()
  kept.push(work())
  return used() - before
}
