/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Vuex relies on these */
/** The functions that serve both plain and inferred types. */
import type { InjectionKey } from 'vue'
import type { Store } from '../store/store'
import type { Lacking } from './inferred/module'
import type { Defined, defined, ShapeOf } from './inferred/shape'
import type { InferredMappers, InferredStore, NamespaceOf } from './inferred/store'
import type { Namespace, NamespacedMappers } from './mappers'
import type { StoreDefinition } from './modules'
import type { NotInferred } from './not-inferred'

/** A module from `defineModule` that fails its checks must not pass as a plain one. */
interface PlainOptions<S> extends StoreDefinition<S> {
  readonly [defined]?: never
}

export interface CreateStore {
  // For `createStore<any>` alone, which would otherwise pass for an inferred store.
  <S = never>(
    ...options: 0 extends 1 & S ? [options: PlainOptions<NotInferred<S>>] : [never, never]
  ): Store<NotInferred<S>>
  <Root extends Defined>(
    root: Root & Lacking<ShapeOf<Root>['needed'], 'the store lacks what its modules need'>,
  ): InferredStore<Root>
  <S>(options: PlainOptions<S>): Store<S>
}

export interface UseStore {
  <Of extends Defined = never>(
    ...key: [Of] extends [never] ? [never, never] : [key?: InjectionKey<NotInferred<Of>> | string]
  ): NotInferred<Of>
  <Of>(key: InjectionKey<Of> & (Of extends Defined ? unknown : never)): Of
  <S = any>(key?: InjectionKey<Store<S>> | string): Store<S>
}

export interface CreateNamespacedHelpers {
  <Of extends Defined = never, Name extends NamespaceOf<Of> & string = never>(
    namespace: [Of] extends [never] ? never : Name,
  ): InferredMappers<Of, Name>
  (namespace: Namespace): NamespacedMappers
}
