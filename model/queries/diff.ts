/** The difference between two moments, by path. It looks only at nodes patched in between. */
import { isRef, patchesByNode, type NodeId, type Patch } from '../format/values'
import type { Job } from '../job'
import type { Recording } from '../replica/recording'
import type { Change } from './changes'
import { Comparison, type Changes } from './compare'

/** A list is read at one moment at a time, and each change of moment costs its patches. */
const NODES_AT_ONCE = 1024

export function* patchesBetween(recording: Recording, from: number, to: number): Generator<Patch> {
  for (let seq = from + 1; seq <= to; seq++) yield* recording.entry(seq)?.patches ?? []
}

/** Each change as it is found, for a caller that may need only the first few. */
export function* eachChange(recording: Recording, from: number, to: number): Changes {
  if (from < recording.oldest) return
  const patched = [...patchesByNode(patchesBetween(recording, from, to))]
  if (!patched.length) return
  const comparison = new Comparison([recording.at(from), recording.at(to)])
  for (let at = 0; at < patched.length; at += NODES_AT_ONCE) {
    const batch = patched.slice(at, at + NODES_AT_ONCE)
    const [before, after] = comparison.views.map((view) => batch.map(([id]) => view.pathOf(id)))
    for (const [index, [id, patches]] of batch.entries()) {
      const [was, now] = [before![index], after![index]]
      // An object that came or went shows as that. One entry also shows its writes outside the state.
      if (was ? now : !now && to - from === 1) yield* comparison.patched(id, patches, [was, now])
    }
    yield
  }
}

/** An object that left one list and came into another has moved. */
export function joinMoves(changes: Change[]): Change[] {
  const objectOf = ({ at, path, before, after }: Change): NodeId | undefined => {
    const item = after ?? before
    return at.in === 'item' && path && isRef(item) ? item.ref : undefined
  }
  const removals = new Map<NodeId | undefined, Change>()
  for (const change of changes)
    if (change.kind === 'removed') removals.set(objectOf(change), change)
  removals.delete(undefined)
  const joined = new Set<Change>()
  return changes
    .map((change): Change => {
      const removal = change.kind === 'added' && removals.get(objectOf(change))
      if (!removal || joined.has(removal)) return change
      joined.add(removal)
      const { path, at, after } = change
      return { kind: 'moved', path, movedFrom: removal.path, at, before: removal.before, after }
    })
    .filter((change) => !joined.has(change))
}

/** `from` is the earlier moment. */
export function* diff(recording: Recording, from: number, to: number): Job<Change[]> {
  const changes: Change[] = []
  for (const change of eachChange(recording, from, to)) {
    if (change) changes.push(change)
    else yield { done: changes.length, total: 0 }
  }
  return joinMoves(changes)
}

/** The first changes of one entry in which a value of the state differs. */
export function changesOf(recording: Recording, seq: number, limit = Infinity): Change[] {
  const changes: Change[] = []
  for (const change of eachChange(recording, seq - 1, seq))
    if (change?.path && change.kind !== 'replaced' && changes.push(change) >= limit) break
  return joinMoves(changes)
}
