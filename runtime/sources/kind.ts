import type { StoreKind } from '../../model/format/stores'
import { isObject } from '../objects'
import { coreKey } from '../store/observer'
import { isVue2State } from '../vue/apps'

export const VUE_2 = 'Vue 2 is not supported. Treeline needs Vue 3.2 or later.'

/** Vuex 3, or a Pinia that runs on Vue 2. */
export function isVue2Store(store: unknown): boolean {
  if (!isObject(store) || coreKey in store) return false
  if ('_withCommit' in store) return isObject(store._vm) && !isObject(store._state)
  return Array.isArray(store._p) && isObject(store.state) && isVue2State(store.state.value)
}

export function kindOfStore(store: unknown): StoreKind | undefined {
  if (!isObject(store) || isVue2Store(store)) return undefined
  if (coreKey in store) return 'treeline'
  if ('_withCommit' in store && isObject(store._state)) return 'vuex'
  if (isObject(store._s) && Array.isArray(store._p)) return 'pinia'
}
