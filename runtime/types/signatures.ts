/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Vuex relies on these */
/** The functions that serve both plain and inferred types. */
import type { InjectionKey } from 'vue'
import type { Store } from '../store/store'
import type { Namespace, NamespacedMappers } from './mappers'
import type { StoreDefinition } from './modules'

export interface CreateStore {
  <S>(options: StoreDefinition<S>): Store<S>
}

export interface UseStore {
  <S = any>(key?: InjectionKey<Store<S>> | string): Store<S>
}

export interface CreateNamespacedHelpers {
  (namespace: Namespace): NamespacedMappers
}
