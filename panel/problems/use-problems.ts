import { computed, type ComputedRef } from 'vue'
import type { Job } from '../../model/job'
import { EntryProblems, moduleProblems, type Problem } from '../../model/queries/problems/problems'
import type { Recording } from '../../model/replica/recording'
import { usePanel, type ShownStore } from '../panel-state'
import { useJob } from '../ui/job'

const REST_MS = 300

export interface StoreProblem extends Problem {
  store: ShownStore
}

/** The problems of every store in the timeline. */
export function useProblems(): ComputedRef<{ found: StoreProblem[]; isDone: boolean }> {
  const { stores, moment } = usePanel()
  const scans = new WeakMap<Recording, EntryProblems>()
  const seqs = computed(() =>
    stores.value.map(({ listed, recording }, at) =>
      (listed.recording.value ?? recording).nearestHeld(moment.value?.[at]),
    ),
  )

  function* inEach(
    find: (recording: Recording, at: number) => Job<Problem[]>,
  ): Job<StoreProblem[]> {
    const found: StoreProblem[][] = []
    for (const [at, store] of stores.value.entries())
      found.push((yield* find(store.recording, at)).map((problem) => ({ ...problem, store })))
    return found.flat()
  }

  function scan(recording: Recording): Job<Problem[]> {
    if (!scans.has(recording)) scans.set(recording, new EntryProblems(recording))
    return scans.get(recording)!.update()
  }

  const ofEntries = useJob(
    () => stores.value,
    () => stores.value.map(({ listed }) => listed.recording.value),
    () => inEach(scan),
    REST_MS,
  )
  const ofModules = useJob(
    () => stores.value,
    () => seqs.value.join(),
    () => inEach((recording, at) => moduleProblems(recording, seqs.value[at]!)),
    REST_MS,
  )
  return computed(() => ({
    found: [...(ofModules.value ?? []), ...(ofEntries.value ?? [])],
    isDone: !!ofEntries.value,
  }))
}
