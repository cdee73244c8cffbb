import { computed, type ComputedRef } from 'vue'
import {
  EntryProblems,
  likeliestFirst,
  moduleProblems,
  type Problem,
} from '../../model/queries/problems/problems'
import { usePanel } from '../panel-state'
import { useJob } from '../ui/job'

const REST_MS = 300

export function useProblems(): ComputedRef<{ found: Problem[]; isDone: boolean }> {
  const { current, now, recording } = usePanel()
  const scan = computed(() => new EntryProblems(current.value))
  const ofEntries = useJob(
    () => current.value,
    recording,
    () => scan.value.update(),
    REST_MS,
  )
  const ofModules = useJob(
    () => current.value,
    () => now.value,
    () => moduleProblems(current.value, now.value),
    REST_MS,
  )
  return computed(() => ({
    found: likeliestFirst([...(ofModules.value ?? []), ...(ofEntries.value ?? [])]),
    isDone: !!ofEntries.value,
  }))
}
