import { onScopeDispose, shallowRef } from 'vue'
import type { Entry } from '../../model/format/entries'
import { runInSlices, type Job } from '../../model/job'
import { ownEndOf } from '../../model/queries/entries/describe'
import { summaryOf } from '../../model/queries/entries/summary'
import type { PanelState } from '../panel-state'
import { notifyError } from '../ui/notices'

/** A summary that pauses more often than this is worked out in the background. */
const MOST_STEPS = 3
const SLICE_MS = 4

/**
 * Gives the summaries of rows as they are drawn. One that takes long, such as that of a long list
 * that was fetched again, is `…` until it is ready.
 */
export function useSummaries(panel: PanelState): (entry: Entry, named: boolean) => string {
  const known = new WeakMap<Entry, { end: number; named: boolean; text: string }>()
  const ready = shallowRef(0)
  /** The newest is taken first, as the oldest may have been scrolled away. */
  const waiting: { job: Job<string>; summary: { text: string } }[] = []
  const closed = new AbortController()
  let isWorking = false
  onScopeDispose(() => closed.abort())

  async function work(): Promise<void> {
    isWorking = true
    for (let next; !closed.signal.aborted;) {
      await new Promise((resume) => setTimeout(resume))
      if (!(next = waiting.pop())) break
      next.summary.text = await runInSlices(next.job, closed, SLICE_MS).catch(
        (error) => (notifyError(error), ''),
      )
      ready.value++
    }
    isWorking = false
  }

  return (entry, named) => {
    const recording = panel.recording()
    const end = ownEndOf(recording, entry)
    let summary = known.get(entry)
    if (summary?.end !== end || summary.named !== named) {
      known.set(entry, (summary = { end, named, text: '…' }))
      const job = summaryOf(recording, entry, named)
      let step = job.next()
      for (let steps = 1; !step.done && steps < MOST_STEPS; steps++) step = job.next()
      if (step.done) summary.text = step.value
      else if (waiting.push({ job, summary }) && !isWorking) void work()
    }
    void ready.value
    return summary.text
  }
}
