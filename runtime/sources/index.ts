import { PROTOCOL } from '../../model/messages/messages'
import { isObject } from '../objects'
import type { Source } from '../recorder/source'
import type { Core } from '../store/core'
import { coreKey } from '../store/observer'
import { isVue2Store, kindOfStore, VUE_2 } from './kind'
import { piniaSource } from './pinia'
import type { Pinia } from './pinia/store'
import { treelineSource } from './treeline'
import { vuexSource } from './vuex'
import type { VuexStore } from './vuex/store'

/** An object that stands for a store gives its own source under this key. */
export const SOURCE = Symbol.for('vuex-treeline.source.1')

/** The extension brings its own recorder, which may be of another release than the store. */
function coreOf(store: object): Core {
  const core = (store as { [coreKey]: Core })[coreKey]
  if (core.protocol === PROTOCOL) return core
  const cure = core.protocol > PROTOCOL ? 'the Treeline extension' : 'vuex-treeline in the app'
  throw new Error(`The store and the recorder are from different releases. Update ${cure}.`)
}

export function sourceOf(store: object): Source {
  if (isObject(store) && SOURCE in store) return (store[SOURCE] as () => Source)()
  const kind = kindOfStore(store)
  if (kind === 'treeline') return treelineSource(coreOf(store))
  if (kind === 'vuex') return vuexSource(store as VuexStore)
  if (kind === 'pinia') return piniaSource(store as Pinia)
  if (isVue2Store(store)) throw new TypeError(VUE_2)
  const hint =
    isObject(store) && '$id' in store
      ? ' For Pinia, pass the result of createPinia(), not one of its stores.'
      : ''
  throw new TypeError(`record() takes a vuex-treeline store, a Vuex 4 store or a Pinia.${hint}`)
}
