import type { LiveEntry } from '../history/entry'
import { writeLive } from './live-write'
import type { RewriteParts } from './parts'
import { reconcileModules } from './reconcile'

/** Makes the cursor's state the present, and drops what came after. */
export function continueFromHere(parts: RewriteParts): void {
  const { mode, travel, history, tracker } = parts
  const { cursor } = mode
  if (cursor === null) throw new Error('The app is in the present already.')
  const isRebound = ({ seq, details }: LiveEntry): boolean =>
    seq > cursor && details!.change === 'update' && !!details!.setMounted
  if (history.moduleEntries.some(isRebound))
    throw new Error('A hot update has since given a store a new state. Continue from after it.')
  travel.makePresent(cursor, (firstStates) => {
    history.startAgain('continue')
    reconcileModules(parts, () =>
      firstStates.forEach((patch) => writeLive(tracker, patch.target.raw, patch)),
    )
  })
}
