import { onScopeDispose, shallowRef, watch, type Ref } from 'vue'
import { runInSlices, type Job } from '../../model/job'
import { notifyError } from './notices'

/** Short, as several of these may run between two frames. */
const SLICE_MS = 4

/**
 * The result of work that takes a while. A new `subject` drops the work and its result; a new
 * `version` does it again once it has finished, and the old result shows meanwhile.
 */
export function useLatest<Result>(
  subject: () => unknown,
  version: () => unknown,
  work: (signal: AbortSignal) => Promise<Result>,
  restMs = 0,
): Readonly<Ref<Result | undefined>> {
  const result = shallowRef<Result>()
  let running: AbortController | undefined
  let again = false

  async function run(): Promise<void> {
    const { signal } = (running = new AbortController())
    try {
      do {
        again = false
        const next = await work(signal)
        signal.throwIfAborted()
        result.value = next
        if (restMs) await new Promise((resume) => setTimeout(resume, restMs))
      } while (again && !signal.aborted)
    } catch (error) {
      notifyError(error)
    }
    if (!signal.aborted) running = undefined
  }

  function restart(): void {
    running?.abort()
    result.value = undefined
    void run()
  }

  watch(subject, restart, { immediate: true })
  // In an array, as a recording that has grown is still the same object.
  watch(
    () => [version()],
    () => (running ? (again = true) : void run()),
  )
  onScopeDispose(() => running?.abort())
  return result
}

/** `useLatest` for long work of the panel's own, which is done in slices. */
export function useJob<Result>(
  subject: () => unknown,
  version: () => unknown,
  start: () => Job<Result>,
  restMs = 0,
): Readonly<Ref<Result | undefined>> {
  return useLatest(subject, version, (signal) => runInSlices(start(), { signal }, SLICE_MS), restMs)
}
