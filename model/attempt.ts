export type Result = { value: unknown } | { error: unknown }

export function attempt(work: () => unknown): Result {
  try {
    return { value: work() }
  } catch (error) {
    return { error }
  }
}

/** Undefined if it throws. */
export function tried<Value>(work: () => Value): Value | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
