export interface Progress {
  done: number
  total: number
}

/**
 * Long work that yields every few milliseconds, so that its driver can show progress and let the
 * page breathe. `return()` cancels it, and a cancelled job leaves things as it found them.
 */
export type Job<Result> = Generator<Progress, Result, void>

const STEP = 500

/** Visits each item, those that are added on the way too, with a pause now and then. */
export function* inSteps<Item>(items: readonly Item[], each: (item: Item) => unknown): Job<void> {
  let done = 0
  for (const item of items) {
    each(item)
    if (++done % STEP === 0) yield { done, total: items.length }
  }
}

/** Runs a job to its end without a pause. */
export function finish<Result>(job: Job<Result>): Result {
  for (;;) {
    const step = job.next()
    if (step.done) return step.value
  }
}

export interface JobOptions {
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
}

const SLICE_MS = 12

/** Runs a job in slices shorter than a frame. An abort rejects with the signal's reason. */
export async function runInSlices<Result>(
  job: Job<Result>,
  { signal, onProgress }: JobOptions = {},
  sliceMs = SLICE_MS,
): Promise<Result> {
  let sliceEnd = performance.now() + sliceMs
  for (;;) {
    if (signal?.aborted) {
      job.return(undefined as never)
      throw signal.reason
    }
    const step = job.next()
    if (step.done) return step.value
    if (performance.now() < sliceEnd) continue
    onProgress?.(step.value)
    await new Promise((resume) => setTimeout(resume))
    sliceEnd = performance.now() + sliceMs
  }
}
