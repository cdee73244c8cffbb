import type { Call, Entry } from '../../format/entries'
import type { ModulePath } from '../../format/modules'
import type { Recording } from '../../replica/recording'
import type { StatePath } from '../../replica/view'
import { extendPath, MOST_PATHS, placeOf } from '../changes'
import { isHeld, piecesOf } from './describe'
import { remembered } from './remembered'
import { isUnderMutations, storeOf, storeOfPath } from './stores'

/** A mutation that makes more writes than this is judged by its first ones. */
const MOST_PATCHES = 200

/** The modules whose handlers an entry ran, or the module that it is about. */
export function ownersOf(recording: Recording, entry: Entry): readonly ModulePath[] {
  if (entry.kind === 'module' || entry.kind === 'reset') return [entry.module]
  if (entry.kind !== 'mutation' && entry.kind !== 'action') return []
  const store = storeOf(recording, entry)
  return recording.modules
    .ownersAt(Math.max(entry.seq, recording.oldest), entry.kind, entry.type)
    .filter((path) => recording.storeAt(path) === store)
}

/** Whether a module made a call, and not a component through the store itself. */
export const isModuleCall = (
  recording: Recording,
  call: Call,
): call is Call & { from: ModulePath } => (call.from?.length ?? 0) > (recording.onlyStore ? 0 : 1)

function liesIn(path: StatePath, module: ModulePath): boolean {
  return module.every((key, depth) => path[depth]?.in === 'prop' && path[depth].key === key)
}

/** Where a mutation wrote in its store, outside the state of the modules that handle it. */
export function foreignWrites(recording: Recording, entry: Entry): StatePath[] {
  if (entry.kind !== 'mutation' || !isUnderMutations(recording, entry) || !isHeld(recording, entry))
    return []
  const owners = ownersOf(recording, entry)
  if (owners.length === 0 || owners.some((owner) => owner.length === 0)) return []
  const isOwn = (path: StatePath): boolean => owners.some((owner) => liesIn(path, owner))
  const isInStore = (path: StatePath): boolean =>
    storeOfPath(recording, path) === storeOf(recording, entry)
  return piecesOf(recording, entry).flatMap(({ seq, patches = [] }) => {
    const view = recording.at(seq)
    return patches.slice(0, MOST_PATCHES).flatMap((patch) => {
      const pathFrom = (base: StatePath): StatePath => extendPath(view, base, placeOf(patch))!
      const shortest = view.pathOf(patch.node)
      if (shortest && isOwn(pathFrom(shortest))) return []
      // Another module may hold the same object by a shorter way, and its own may have let it go.
      const paths = [view, recording.at(seq - 1)].map((each) =>
        each.pathsOf(patch.node, MOST_PATHS).map(pathFrom),
      )
      const mayBeOwn = paths.some((found) => found.length >= MOST_PATHS || found.some(isOwn))
      return mayBeOwn ? [] : paths.flat().filter(isInStore).slice(0, 1)
    })
  })
}

export const reachesOut = remembered(
  (recording, entry) => foreignWrites(recording, entry).length > 0,
)
