import type { Adapter } from '../recorder/adapter'
import type { Core } from '../store/core'
import { coreKey } from '../store/seam'
import { isObject } from '../writes/kinds'
import { kindOfStore } from './kind'
import { piniaAdapter, type Pinia } from './pinia'
import { treelineAdapter } from './treeline'
import { vuexAdapter } from './vuex'
import type { VuexStore } from './vuex/store'

export function adapterFor(store: object): Adapter {
  const kind = kindOfStore(store)
  if (kind === 'treeline') return treelineAdapter((store as { [coreKey]: Core })[coreKey])
  if (kind === 'vuex') return vuexAdapter(store as VuexStore)
  if (kind === 'pinia') return piniaAdapter(store as Pinia)
  const hint =
    isObject(store) && '$id' in store
      ? ' For Pinia, pass the result of createPinia(), not one of its stores.'
      : ''
  throw new TypeError(`record() takes a vuex-treeline store, a Vuex 4 store or a Pinia.${hint}`)
}
