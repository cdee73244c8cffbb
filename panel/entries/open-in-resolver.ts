import type { Entry } from '../../model/recording/entries'
import type { Selection } from '../selection'
import { isCall } from './describe'

export function openInResolver({ module, path }: Selection, entry: Entry): void {
  if (!isCall(entry)) return
  module.value = entry.root ? [] : (entry.from ?? [])
  path.value = entry.path
}
