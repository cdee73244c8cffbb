import { HOLDER, ROOT_KEY, type Captured, type Value } from '../format/values'
import { NodeTable } from './node-table'
import type { View } from './view'

/** A table with this as its root state, to which the state's nodes can be added. */
export function tableOfState(root: Value): NodeTable {
  const table = new NodeTable()
  table.add({ id: HOLDER, kind: 'object', props: [[ROOT_KEY, root]] })
  return table
}

/** A captured value as a whole state, so that its nodes have paths. */
export function viewOfState({ value, nodes = [] }: Captured): View {
  const table = tableOfState(value)
  for (const node of nodes) table.add(node)
  return table.view(0)
}
