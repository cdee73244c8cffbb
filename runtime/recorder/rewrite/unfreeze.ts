import type { Recording } from '../../../model/replica/recording'

/** A file marks what was frozen at its export. An object that its entries write was frozen later. */
export function unfreezeWritten({ entries, nodes }: Recording): void {
  const written = new Set(entries.flatMap(({ patches = [] }) => patches.map(({ node }) => node)))
  for (const node of nodes.bases()) if (written.has(node.id)) delete node.frozen
}
