import { moduleKey } from '../../../model/format/modules'
import { writeLive } from '../../shadow/live-write'
import type { Details } from '../history/entry'
import type { RewriteParts } from './parts'
import { reconcileModules } from './reconcile'

/** Makes the cursor's state the present, and drops what came after. */
export function continueFromHere(
  parts: RewriteParts,
  origin: 'continue' | 'replay' = 'continue',
): void {
  const { stores, mode, travel, history, tracker } = parts
  const { cursor } = mode
  if (cursor === null) throw new Error('The app is in the present already.')
  const later = history.moduleEntries
    .filter(({ seq }) => seq > cursor)
    .map(({ details }) => details!)
  const updated = new Map(
    later.flatMap(({ change, setMounted, module }) =>
      change === 'update' && setMounted ? [[moduleKey(module!), module!]] : [],
    ),
  )
  const isMadeAgain = ({ module, onlyInPast }: Details, index: number): boolean =>
    !!onlyInPast && later.slice(index + 1).some((other) => String(other.module) === String(module))
  if (later.some(isMadeAgain))
    throw new Error('A store has since been disposed of and made again. Continue from after that.')
  travel.makePresent(cursor, (firstStates) => {
    history.startAgain(origin)
    travel.routes.stay()
    reconcileModules(parts, () =>
      firstStates.forEach((patch) => writeLive(tracker, patch.target.raw, patch)),
    )
    for (const path of updated.values()) stores.ask(path, (store, own) => store.updateAgain?.(own))
  })
}
