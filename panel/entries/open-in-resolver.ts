import type { Entry } from '../../model/format/entries'
import type { PanelState } from '../panel-state'
import { isCall } from '../../model/queries/entries/describe'

export function openInResolver({ module, path }: PanelState, entry: Entry): void {
  if (!isCall(entry)) return
  module.value = entry.root ? [] : (entry.from ?? [])
  path.value = entry.path
}
