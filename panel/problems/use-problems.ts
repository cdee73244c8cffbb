import { computed, type ComputedRef } from 'vue'
import { EntryProblems, moduleProblems, type Problem } from '../../model/queries/problems/problems'
import { usePanel } from '../panel-state'
import { useJob } from '../ui/job'

const REST_MS = 300

export function useProblems(): ComputedRef<{ found: Problem[]; isDone: boolean }> {
  const panel = usePanel()
  const recording = panel.current
  const scan = computed(() => new EntryProblems(recording.value))
  const ofEntries = useJob(
    () => scan.value,
    () => [panel.recording()],
    () => scan.value.update(),
    REST_MS,
  )
  const ofModules = useJob(
    () => recording.value,
    () => panel.now.value,
    () => moduleProblems(recording.value, panel.now.value),
    REST_MS,
  )
  return computed(() => ({
    found: [...(ofModules.value ?? []), ...(ofEntries.value ?? [])],
    isDone: !!ofEntries.value,
  }))
}
