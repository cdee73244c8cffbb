export type Result = { value: unknown } | { error: unknown }

export function attempt(work: () => unknown): Result {
  try {
    return { value: work() }
  } catch (error) {
    return { error }
  }
}
