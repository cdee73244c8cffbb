/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Vuex relies on these */
/** Modules and store options. `S` is a module's own state and `R` the root state. */
import type { Store } from '../store/store'
import type { Commit, Dispatch } from './calls'

/** A module's own view of the store. */
export interface LocalContext<S = any> {
  state: S
  getters: any
  commit: Commit
  dispatch: Dispatch
}

export interface ActionContext<S, R> extends LocalContext<S> {
  rootState: R
  rootGetters: any
}

export type Getter<S, R> = (state: S, getters: any, rootState: R, rootGetters: any) => any
export type Mutation<S> = (state: S, payload?: any) => any
export type ActionHandler<S, R> = (
  this: Store<R>,
  context: ActionContext<S, R>,
  payload?: any,
) => any

export interface MutationObject<S> {
  /** Registers the name as a global type. The handler still gets its module's state. */
  root?: boolean
  handler: Mutation<S>
}

export interface ActionObject<S, R> {
  /** Registers the name as a global type. The handler still gets its module's context. */
  root?: boolean
  handler: ActionHandler<S, R>
}

export type Action<S, R> = ActionHandler<S, R> | ActionObject<S, R>
export type Plugin<S> = (store: Store<S>) => any

export interface GetterTree<S, R> {
  [name: string]: Getter<S, R>
}

export interface MutationTree<S> {
  [name: string]: Mutation<S>
}

export interface ActionTree<S, R> {
  [name: string]: Action<S, R>
}

export interface ModuleTree<R> {
  [key: string]: Module<any, R>
}

/** Turns a local name into the name used in the enclosing scope. It must be pure. */
export type NamespaceFunction = (type: string, kind: 'getter' | 'mutation' | 'action') => string

export interface ScopeOptions {
  /** Prefixes the module's names with its key and a slash. Wins over `namespace`. */
  namespaced?: boolean
  /** A prefix that ends in a separator, such as `'user_'`, or a function. A boolean is ignored. */
  namespace?: string | NamespaceFunction | boolean
  /** Offers the module's local context as `store.subStores[name]`. */
  subStore?: string
}

export interface RootOptions<S> {
  plugins?: Plugin<S>[]
  /** In development, throws when state is written outside a mutation. */
  strict?: boolean
  /** `false` stops the store from recording by itself in development. */
  devtools?: boolean
}

interface Contents<S, R> {
  state?: S | (() => S)
  getters?: GetterTree<S, R>
  mutations?: MutationTree<S>
  actions?: ActionTree<S, R>
  modules?: ModuleTree<R>
}

export interface Module<S, R> extends Contents<S, R>, ScopeOptions {}
export interface StoreOptions<S> extends Contents<S, S>, RootOptions<S> {}

/*
 * Tests and plugins call `module.mutations.name(state)`, so `Module` and `StoreOptions` must keep
 * every mutation callable. The store accepts the wider types below.
 */
interface WideContents<S, R> extends Omit<Contents<S, R>, 'mutations' | 'modules'> {
  mutations?: { [name: string]: Mutation<S> | MutationObject<S> }
  modules?: { [key: string]: ModuleDefinition<any, R> }
}

/** A `Module` whose mutations may also be `{ root: true, handler }`. */
export interface ModuleDefinition<S, R> extends WideContents<S, R>, ScopeOptions {}

/** `StoreOptions` whose mutations may also be `{ root: true, handler }`. */
export interface StoreDefinition<S> extends WideContents<S, S>, RootOptions<S> {}

/** What `hotUpdate` replaces. */
export type HotUpdate<S> = Omit<WideContents<S, S>, 'state'>

/** What `mergeInModule` may add to a module. */
export type ModuleAssets<S, R> = Omit<WideContents<S, R>, 'state' | 'modules'>

export interface ModuleOptions {
  /** Keeps the state already at the module's path, as after server rendering. */
  preserveState?: boolean
}

declare module 'vue' {
  interface ComponentCustomOptions {
    store?: Store<any>
  }
}
