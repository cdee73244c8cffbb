import type { Entry } from '../../model/format/entries'
import type { PanelState } from '../panel-state'
import { isCall } from '../../model/queries/entries/describe'

export function openInResolver({ module, modules, path }: PanelState, entry: Entry): void {
  if (!isCall(entry)) return
  const from = entry.from ?? []
  module.value = entry.root ? modules.value.nearest(from).store.root.path : from
  path.value = entry.path
}
