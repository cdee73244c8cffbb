/** What a step into the past, or continuing from it, cannot do exactly. The panel says so first. */
import type { Entry } from '../../format/entries'
import type { Status } from '../../messages/commands'
import type { Recording } from '../../replica/recording'
import { countOf, titleOf } from '../entries/describe'

const MOST_NAMED = 3

const runningActions = ({ entries }: Recording): Entry[] =>
  entries.filter((entry) => entry.kind === 'action' && !entry.outcome)

function naming(actions: Entry[]): string {
  const names = [...new Set(actions.map(titleOf))]
  const more = names.length > MOST_NAMED ? ', …' : ''
  return `${countOf(actions.length, 'action is', 'actions are')} still running (${names.slice(0, MOST_NAMED).join(', ')}${more}).`
}

export function stepWarnings(recording: Recording, status: Pick<Status, 'revision'>): string[] {
  const running = runningActions(recording)
  const isFirstRelease = status.revision === undefined
  const warnings = [
    isFirstRelease &&
      'The app has an older vuex-treeline, which cannot hold watchers: what they and mounted hooks write will change the present. Update it.',
    recording.info.observer === 'scan' &&
      'This version of Vue cannot be watched as it reads and writes, so a direct write that is made meanwhile builds on the past value.',
  ].filter((warning) => warning !== false)
  if (warnings.length && running.length)
    warnings.push(`${naming(running)} After an await, an action will read the past.`)
  return warnings
}

export function continueWarning(recording: Recording, cursor: number): string | undefined {
  const later = runningActions(recording).filter(({ seq }) => seq > cursor)
  return later.length
    ? `${naming(later)} Continuing does not stop that, and what is written later will change the new present.`
    : undefined
}
