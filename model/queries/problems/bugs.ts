/** What went wrong in a session, in the three kinds that a written browser test can rule out. */
import type { Recording } from '../../replica/recording'
import { failureText, titleOf } from '../entries/describe'
import { overwriteOf } from './overwrites'

export type BugKind = 'race' | 'error' | 'failed action'

export interface Bug {
  kind: BugKind
  text: string
  time: number
  /** The entry that shows it, or that was the newest then. */
  seq: number
}

/** An app that cancels its own request has not failed. */
const CANCELLED = /\b(AbortError|CanceledError)\b/

/** Oldest first. */
export function bugsOf(recording: Recording): Bug[] {
  const bugs: Bug[] = []
  for (const entry of recording.entries) {
    const { seq, time, kind, cause } = entry
    const overwrite = cause === undefined ? undefined : overwriteOf(recording, entry)
    const action = overwrite && recording.entry(overwrite.action)
    if (action) {
      const author = overwrite.laterCall ? 'a later call' : 'other code'
      const text = `${overwrite.path}: ${titleOf(action)} erased what ${author} wrote`
      bugs.push({ kind: 'race', text, time, seq })
    }
    const failure = kind === 'action' ? failureText(recording, entry, 200) : undefined
    if (failure && !CANCELLED.test(failure))
      bugs.push({ kind: 'failed action', text: `${titleOf(entry)}: ${failure}`, time, seq })
  }
  for (const event of recording.page.events)
    if (event.kind === 'error')
      bugs.push({ kind: 'error', text: event.message, time: event.time, seq: event.after })
  return bugs.sort((a, b) => a.time - b.time)
}
