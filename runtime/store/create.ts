import { inject } from 'vue'
import type { StoreDefinition } from '../types/modules'
import type { CreateStore, UseStore } from '../types/signatures'
import { Store, storeKey } from './store'

/** @example const store = createStore({ modules: { products, orders } }) */
export const createStore = ((options: StoreDefinition<unknown>) =>
  new Store(options)) as CreateStore

/** The store that the app provides, in `setup`. @example const store = useStore(key) */
export const useStore = ((key?: string | null) => inject(key ?? storeKey)) as UseStore
