/** Which store an entry belongs to, in a recording that may have several. */
import type { Entry } from '../../format/entries'
import type { RecordedStore } from '../../format/stores'
import type { Recording } from '../../replica/recording'
import type { StatePath } from '../../replica/view'

/** An entry that makes more writes than this is judged by its first ones. */
const MOST_PATCHES = 50
const MOST_PATHS = 4

export const storeOfPath = (recording: Recording, path: StatePath): RecordedStore | undefined =>
  recording.storeAt([path[0]?.key])

const written = new WeakMap<Entry, RecordedStore[]>()

/** The stores that held what an entry wrote. An object may lie in several. */
export function storesWritten(recording: Recording, entry: Entry): RecordedStore[] {
  if (recording.onlyStore) return [recording.onlyStore]
  if (!written.has(entry) && entry.seq > recording.oldest) {
    const view = recording.at(entry.seq - 1)
    const names = (entry.patches ?? []).slice(0, MOST_PATCHES).flatMap((patch) =>
      // An empty path leads to the object that holds the stores, each under its name.
      view
        .pathsOf(patch.node, MOST_PATHS)
        .map(([first]) => first?.key ?? ('key' in patch && patch.key)),
    )
    written.set(
      entry,
      [...new Set(names)].flatMap((name) => recording.storeAt([name]) ?? []),
    )
  }
  return written.get(entry) ?? []
}

/** The store that was called or changed. Undefined for a warning, and where that is no longer known. */
export function storeOf(recording: Recording, entry: Entry): RecordedStore | undefined {
  if (recording.onlyStore) return recording.onlyStore
  if ('module' in entry) return recording.storeAt(entry.module)
  if ('type' in entry) return recording.storeAt(entry.from ?? [])
  const cause = recording.entry(entry.cause ?? 0)
  const caller = cause && storeOf(recording, cause)
  const stores = storesWritten(recording, entry)
  return caller && (!stores.length || stores.includes(caller)) ? caller : stores[0]
}

/** Whether any store has them. Where there are none, writing to the state directly is the normal way. */
export const hasMutations = (stores: readonly RecordedStore[]): boolean =>
  stores.some(({ lacks }) => !lacks.mutations)

/** Whether an entry is of a store that has mutations. A write is if any store that it reached has them. */
export function isUnderMutations(recording: Recording, entry: Entry): boolean {
  if (recording.onlyStore) return !recording.onlyStore.lacks.mutations
  if (!hasMutations(recording.stores)) return false
  return hasMutations(
    entry.kind === 'write'
      ? storesWritten(recording, entry)
      : [storeOf(recording, entry) ?? []].flat(),
  )
}
