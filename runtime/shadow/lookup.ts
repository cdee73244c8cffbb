/** Finds objects in the copy of the state, looking through refs as Vue does. */
import type { ModulePath } from '../../model/format/modules'
import { ROOT_KEY } from '../../model/format/values'
import { read } from './content'
import type { Graph } from './graph'
import type { Tracked } from './patch'

/** The last of some refs that hold one another. Undefined for a value that is no ref. */
export function innermostRef(graph: Graph, value: unknown, depth = 8): Tracked | undefined {
  const ref = graph.get(value)
  // Bounded, as a ref may hold itself.
  if (ref?.kind !== 'ref' || depth < 0) return undefined
  return innermostRef(graph, read(ref, 'prop', 'value'), depth - 1) ?? ref
}

export function unwrapLive(graph: Graph, value: unknown): unknown {
  const ref = innermostRef(graph, value)
  return ref ? read(ref, 'prop', 'value') : value
}

export function stateAt(graph: Graph, path: ModulePath): Tracked | undefined {
  let target: Tracked | undefined = graph.holder
  for (const key of [ROOT_KEY, ...path])
    target = target && graph.get(unwrapLive(graph, read(target, 'prop', key)))
  return target
}
