import type { StoreKind } from '../../model/format/parts'
import { isObject } from '../objects'
import { coreKey } from '../store/observer'

export function kindOfStore(store: unknown): StoreKind | undefined {
  if (!isObject(store)) return undefined
  if (coreKey in store) return 'treeline'
  if ('_withCommit' in store && isObject(store._state)) return 'vuex'
  if (store._s instanceof Map && Array.isArray(store._p)) return 'pinia'
}
