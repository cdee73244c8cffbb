/** What a step into the past, or continuing from it, cannot do exactly. The panel says so first. */
import type { Entry } from '../../format/entries'
import type { Recording } from '../../replica/recording'
import { countOf, endOf, isPending, titleOf } from '../entries/describe'

const MOST_NAMED = 3

function namesOf(actions: Entry[]): string {
  const names = [...new Set(actions.map(titleOf))]
  return names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ', …' : '')
}

const stillRunning = (actions: Entry[]): string =>
  `${countOf(actions.length, 'action is', 'actions are')} still running (${namesOf(actions)}).`

export function stepWarnings(recording: Recording): string[] {
  if (recording.info.observer !== 'scan') return []
  const running = recording.entries.filter(isPending)
  const warnings = [
    'This version of Vue cannot be watched as it reads and writes, so a direct write that is made meanwhile builds on the past value.',
  ]
  if (running.length)
    warnings.push(`${stillRunning(running)} After an await, an action will read the past.`)
  return warnings
}

export function continueWarning(recording: Recording, cursor: number): string | undefined {
  const later = recording.entries.filter((entry) => isPending(entry) && entry.seq > cursor)
  const halfDone = recording.entries.filter(
    (entry) => entry.kind === 'action' && entry.seq <= cursor && endOf(recording, entry) > cursor,
  )
  const warnings = [
    halfDone.length &&
      `That moment is in the middle of ${namesOf(halfDone)}. What came after it is undone and does not run again, so a sign of work under way, such as “Loading…”, may stay on.`,
    later.length &&
      `${stillRunning(later)} Continuing does not stop that, and what is written later will change the new present.`,
  ]
  return warnings.filter(Boolean).join(' ') || undefined
}

/** What a replay of the mutations leaves out of the new history. */
export function replayWarning({ entries, page }: Recording): string | undefined {
  const actions = entries.filter(({ kind }) => kind === 'action').length
  const lost = [
    actions && countOf(actions, 'action'),
    page.events.length &&
      countOf(page.events.length, 'click or other page event', 'clicks and other page events'),
  ].filter(Boolean)
  return lost.length ? `The new history leaves out ${lost.join(' and ')}.` : undefined
}
