import type { Entry } from '../../model/recording/entries'
import type { ModulePath } from '../../model/recording/modules'
import type { Recording } from '../../model/recording/recording'
import type { Change, StatePath } from '../../model/recording/view'
import { changesOf } from '../../model/recording/changes'
import { indexModules } from '../scopes/module-index'
import { isHeld, piecesOf } from './describe'

/** A mutation that makes more changes than this is judged by its first ones. */
const MAX_CHANGES = 200

/** The modules whose handlers an entry ran, or the module that it is about. */
export function ownersOf(recording: Recording, entry: Entry): readonly ModulePath[] {
  if (entry.kind === 'module' || entry.kind === 'reset') return [entry.module]
  if (entry.kind !== 'mutation' && entry.kind !== 'action') return []
  const modules = recording.modulesAt(Math.max(entry.seq, recording.oldest))
  const owners = indexModules(modules).types[entry.kind].get(entry.type) ?? []
  return owners.map(({ module }) => module.path)
}

export function liesIn(path: StatePath, module: ModulePath): boolean {
  return module.every((key, depth) => path[depth]?.in === 'prop' && path[depth].key === key)
}

/** What a mutation changed outside the state of the modules that handle it. */
export function foreignWrites(recording: Recording, entry: Entry): Change[] {
  if (entry.kind !== 'mutation' || !isHeld(recording, entry)) return []
  const owners = ownersOf(recording, entry)
  if (owners.length === 0 || owners.some((owner) => owner.length === 0)) return []
  return piecesOf(recording, entry)
    .flatMap(({ seq }) => changesOf(recording, seq, MAX_CHANGES).changes)
    .filter(({ path }) => path && !owners.some((owner) => liesIn(path, owner)))
}
