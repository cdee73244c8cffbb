/** What the extension runs to learn whether there is a store to attach to. It leaves nothing behind. */
import type { StoreKind } from '../../model/format/parts'
import { kindOfStore } from '../sources/kind'
import { attachedTo } from '../record'
import { findStores } from './find'

export default function unrecorded(): StoreKind[] {
  return findStores().flatMap((store) => (attachedTo(store) ? [] : kindOfStore(store)!))
}
