import type { Graph } from '../../shadow/graph'
import { eachInPatch, type Tracked } from '../../shadow/patch'
import { patchesOf } from '../history/entry'
import type { History } from '../history/history'

/** The objects of the state, and those that were in it at some entry. */
export function everHeld(graph: Graph, history: History): Set<Tracked> {
  const roots = new Set([graph.holder])
  const note = (value: unknown): void => void roots.add(graph.get(value) ?? graph.holder)
  for (const patch of history.entries.flatMap(patchesOf)) {
    roots.add(patch.target)
    eachInPatch(patch, 'before', note)
    eachInPatch(patch, 'after', note)
  }
  return graph.reach(roots)
}
