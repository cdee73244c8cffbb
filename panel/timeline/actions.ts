/** What can be done with an entry. */
import * as v from 'valibot'
import type { Entry } from '../../model/format/entries'
import { effectsOf, endOf, isCall } from '../../model/queries/entries/describe'
import { storeOf } from '../../model/queries/entries/stores'
import { stepsOf, type Step } from '../../model/queries/steps/steps'
import { openInResolver } from '../entries/open-in-resolver'
import { canReplay, replayAction } from '../entries/replay-action'
import type { PanelState } from '../panel-state'
import { copyItem } from '../ui/clipboard'
import type { MenuItem } from '../ui/menu'
import { useSetting } from '../ui/settings'
import { consoleItem } from '../values/console'

export const muted = useSetting('timeline.muted', v.array(v.string()), [])

export const order = useSetting('timeline.order', v.picklist(['cause', 'time']), 'cause')

export const flat = useSetting('timeline.flat', v.boolean(), false)

export const showsQuiet = useSetting('timeline.showsQuiet', v.boolean(), false)

export function toggleMute(type: string): void {
  muted.value = muted.value.includes(type)
    ? muted.value.filter((each) => each !== type)
    : [...muted.value, type]
}

export function travelTo(panel: PanelState, entry: Entry): void {
  const recording = panel.recording()
  const seq = endOf(recording, entry)
  if (seq >= recording.oldest) panel.travel(seq)
}

export function travelToStep(panel: PanelState, { seqs, start }: Step): void {
  panel.travel(panel.recording().nearestHeld(seqs.at(-1) ?? start.after))
}

export function stepMenu(panel: PanelState, step: Step): MenuItem[] {
  // What follows by itself, such as the request after a debounce, still belongs to the test.
  const next = stepsOf(panel.recording()).all.find(
    ({ kind, start }) => kind === 'gesture' && start.time > step.start.time,
  )
  return [
    { label: 'Look here', hint: 'Enter', run: () => travelToStep(panel, step) },
    { label: 'Write a browser test…', run: () => panel.writeBrowserTest(next?.start.time) },
  ]
}

export function entryMenu(panel: PanelState, entry: Entry): MenuItem[] {
  const { subject, skipped, status } = panel
  const recording = panel.recording()
  const { seq } = entry
  const other =
    subject.value.is === 'entry' && subject.value.seq !== seq ? subject.value.seq : undefined
  const toggleSkip = (): unknown =>
    (skipped.value = new Set(
      skipped.value.has(seq)
        ? [...skipped.value].filter((each) => each !== seq)
        : [...skipped.value, seq],
    ))
  const items: MenuItem[] = [
    {
      label: 'Look here',
      hint: 'Enter',
      run: () => travelTo(panel, entry),
      disabled: seq < recording.oldest,
    },
    {
      label: 'Compare with the selected entry',
      hint: 'Shift+click',
      run: () => (subject.value = { is: 'entry', seq, since: other }),
      disabled: other === undefined,
    },
    {
      label: 'Skip in a replay',
      checked: skipped.value.has(seq),
      run: toggleSkip,
      disabled: !status.value || !!storeOf(recording, entry)?.lacks.replay,
    },
    {
      label: 'Write a test…',
      run: () => panel.writeTest(seq, effectsOf(recording, entry).at(-1)!.seq),
      disabled: seq <= recording.oldest,
    },
  ]
  if (!isCall(entry)) return items
  return [
    ...items,
    'separator',
    {
      label: 'Run again',
      run: () => panel.send({ command: 'callAgain', seq }),
      disabled: !status.value,
    },
    ...(entry.kind === 'action'
      ? [
          {
            label: 'Replay from the state before it…',
            run: () => replayAction(panel, entry),
            disabled: !canReplay(panel, entry),
          },
        ]
      : []),
    consoleItem(panel, entry.payload && { of: 'payload', seq, steps: [] }, 'the payload'),
    { label: 'Open in the resolver', run: () => openInResolver(panel, entry) },
    { label: 'Mute this type', run: () => toggleMute(entry.type) },
    copyItem('type', entry.type),
  ]
}
