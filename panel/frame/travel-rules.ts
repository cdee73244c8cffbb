/** How the panel sends an app into the past. */
import * as v from 'valibot'
import type { Command } from '../../model/messages/commands'
import { stepWarnings } from '../../model/queries/timeline/travel-warnings'
import type { ListedRecording } from '../connection/connection'
import { confirm } from '../ui/dialogs'
import { useSetting } from '../ui/settings'

export const runsWatchers = useSetting('travel.watchers', v.boolean(), false)

export const travelCommand = (seq: number | undefined): Command<'travel' | 'resume'> =>
  seq === undefined
    ? { command: 'resume' }
    : { command: 'travel', seq, watchers: runsWatchers.value }

const accepted = new WeakMap<ListedRecording, string>()

/** Asks before a first step that cannot be exact, once for each app and reason. */
export function mayTravel(app: ListedRecording): true | Promise<boolean> {
  const [recording, status] = [app.recording.value, app.status.value]
  const text = recording && status?.cursor === null ? stepWarnings(recording).join(' ') : ''
  if (!text || accepted.get(app) === text) return true
  return confirm({ title: 'Travel anyway?', text, action: 'Travel' }).then((yes) => {
    if (yes) accepted.set(app, text)
    return yes
  })
}
