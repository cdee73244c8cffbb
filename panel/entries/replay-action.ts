/** Runs one action again from the state before it, and compares the two runs. */
import { h } from 'vue'
import type { Entry } from '../../model/format/entries'
import { compareRuns } from '../../model/queries/entries/compare-runs'
import { titleOf } from '../../model/queries/entries/describe'
import { continueWarning } from '../../model/queries/timeline/travel-warnings'
import type { PanelState } from '../panel-state'
import { confirm, showDialog, withProgress } from '../ui/dialogs'
import { until } from '../ui/until'
import ActionReplayReport from './ActionReplayReport.vue'

export function canReplay(panel: PanelState, entry: Entry | undefined): boolean {
  return !!panel.status.value && entry?.kind === 'action' && entry.seq > panel.recording().oldest
}

export async function replayAction(panel: PanelState, action: Entry): Promise<void> {
  const title = titleOf(action)
  const warning = continueWarning(panel.recording(), action.seq - 1) ?? ''
  const text = `The app goes back to the state before ${title}, and today’s code runs it again with the same arguments. It may send requests. The app then goes on from there, without what came later. The recording as it is now stays in the page list. ${warning}`
  if (!(await confirm({ title: 'Replay this action?', text, action: 'Replay' }))) return
  const original = panel.recording()
  const again = await withProgress(`Waiting for ${title} to end`, async (options) => {
    const seq = await panel.picked.value!.send(
      { command: 'replayAction', seq: action.seq },
      options,
    )
    return until(() => {
      const recording = panel.recording()
      const entry = recording.info.id === original.info.id ? undefined : recording.entry(seq)
      return entry?.kind === 'action' && entry.outcome ? entry : undefined
    }, options.signal)
  })
  if (!again) return
  panel.subject.value = { is: 'entry', seq: again.seq }
  const comparison = compareRuns(
    { recording: original, action },
    { recording: panel.recording(), action: again },
  )
  void showDialog(h(ActionReplayReport, { name: title, ...comparison }))
}
