import { shortestPath } from '../../model/paths/suggest'
import type { AssetInfo } from '../../model/format/modules'
import type { PanelState } from '../panel-state'

/** The shortest path to an asset from the selected module. */
export function wayTo(
  { modules, module }: PanelState,
  { kind, type, names }: Pick<AssetInfo, 'kind' | 'type' | 'names'>,
): string {
  const from = modules.value.nearest(module.value)
  const { types } = from.store
  return shortestPath(from.scope, type, kind, (each) => types[kind].has(each), names)
}
