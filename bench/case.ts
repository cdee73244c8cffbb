/** One contender, set up and ready. */
export interface Subject {
  /** Does `Case.batch` operations. */
  run(count: number): unknown
  /** Throws unless all the operations so far had their effect. */
  check(operations: number): void
  /** A check too slow for each round, made after the last. */
  checkAtEnd?(): void
}

export interface Named {
  name: string
  /** The most that the figure may be. Absent where it only informs. */
  target?: number
  /** A target from below. */
  least?: number
  /** It runs only with `--long`. */
  long?: boolean
}

/** Its figure is what `ours` costs, as a share of `peer`. */
export interface Case extends Named {
  batch: number
  development?: true
  ours(): Subject
  peer(): Subject
}

export interface MemoryCase extends Named {
  measure(): number
}

/** The same case at several sizes. `text` is the size as a name spells it. */
export const sized = <Made>(sizes: number[], make: (size: number, text: string) => Made): Made[] =>
  sizes.map((size) => make(size, size.toLocaleString('en')))

/** As `sized`, where all but the first size take long. */
export const growing = <Made extends Named>(
  sizes: number[],
  make: (size: number, text: string) => Made,
): Made[] => sized(sizes, make).map((made, at) => ({ ...made, long: at > 0 }))

export function same(actual: unknown, expected: unknown): void {
  if (actual !== expected)
    throw new Error(`A case gave ${String(actual)}, not ${String(expected)}.`)
}

/** Rows of ten numbers. */
export const leaves = (count: number): Record<string, number>[] =>
  Array.from({ length: count / 10 }, (_, id) => ({
    id,
    a: 0,
    b: 0,
    c: 0,
    d: 0,
    e: 0,
    f: 0,
    g: 0,
    h: 0,
    i: 0,
  }))

export function repeat(work: () => unknown): Subject['run'] {
  return (count) => {
    for (let done = 0; done < count; done++) work()
  }
}
