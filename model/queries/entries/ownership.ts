import type { Entry } from '../../format/entries'
import type { ModulePath } from '../../format/modules'
import type { Recording } from '../../replica/recording'
import type { Change, StatePath } from '../../replica/view'
import { changesOf, MOST_PATHS, pathsTo } from '../changes'
import { isHeld, piecesOf } from './describe'
import { remembered } from './remembered'

/** A mutation that makes more changes than this is judged by its first ones. */
const MAX_CHANGES = 200

/** The modules whose handlers an entry ran, or the module that it is about. */
export function ownersOf(recording: Recording, entry: Entry): readonly ModulePath[] {
  if (entry.kind === 'module' || entry.kind === 'reset') return [entry.module]
  if (entry.kind !== 'mutation' && entry.kind !== 'action') return []
  return recording.modules.ownersAt(Math.max(entry.seq, recording.oldest), entry.kind, entry.type)
}

function liesIn(path: StatePath, module: ModulePath): boolean {
  return module.every((key, depth) => path[depth]?.in === 'prop' && path[depth].key === key)
}

/** What a mutation changed outside the state of the modules that handle it. */
export function foreignWrites(recording: Recording, entry: Entry): Change[] {
  if (entry.kind !== 'mutation' || !isHeld(recording, entry)) return []
  const owners = ownersOf(recording, entry)
  if (owners.length === 0 || owners.some((owner) => owner.length === 0)) return []
  const isOwn = (path: StatePath): boolean => owners.some((owner) => liesIn(path, owner))
  return piecesOf(recording, entry).flatMap(({ seq }) =>
    changesOf(recording, seq, MAX_CHANGES).changes.filter((change) => {
      if (!change.path || isOwn(change.path)) return false
      // Another module may hold the same object by a shorter way.
      const paths = pathsTo(recording, seq, change)
      return paths.length < MOST_PATHS && !paths.some(isOwn)
    }),
  )
}

export const reachesOut = remembered(
  (recording, entry) => foreignWrites(recording, entry).length > 0,
)
