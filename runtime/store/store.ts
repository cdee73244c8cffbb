/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Vuex relies on these */
import { watch, type App, type InjectionKey, type WatchOptions } from 'vue'
import type {
  ActionPayload,
  Commit,
  CommitOptions,
  Dispatch,
  MutationPayload,
  SubscribeActionOptions,
  SubscribeOptions,
} from '../types/calls'
import type {
  HotUpdate,
  LocalContext,
  ModuleAssets,
  ModuleDefinition,
  ModuleOptions,
  StoreDefinition,
} from '../types/modules'
import { commit, dispatch } from './calls/calls'
import { contextOf, resolveCall } from './calls/context'
import { Core, type ActionSubscriber, type Subscriber } from './core'
import { assert } from './diagnostics'
import { extendModules, type Extension } from './modules/extensions'
import { hotUpdate } from './modules/hot-update'
import { linkStates } from './state/local-state'
import { isObject, type Definition, type State } from './modules/module'
import { announce, setMounted } from './modules/mount'
import { offerField, offerPrivateFields, setField } from './private-fields'
import {
  change,
  createRoot,
  registerModule,
  toPath,
  unregisterModule,
} from './modules/registration'
import { reset } from './state/reset'
import { coreKey, type CallKind } from './observer'
import { enforceStrict } from './state/strict'

/** The key under which `app.use(store)` provides the store. */
export const storeKey = 'store'

/** Told of each store in development, unless it has `devtools: false`. */
export interface DevelopmentTools {
  onStore(store: Store<unknown>): void
  onApp(app: App, store: Store<unknown>): void
}

let developmentTools: DevelopmentTools | undefined

export function setDevelopmentTools(tools: DevelopmentTools): void {
  developmentTools = tools
}

const coreOf = (store: object): Core => (store as { [coreKey]: Core })[coreKey]

function inPresent(store: object, work: (core: Core) => void): void {
  const core = coreOf(store)
  if (core.observer?.inPast) core.observer.inPresent(() => work(core))
  else work(core)
}

function subscribe<List extends 'subscribers' | 'actionSubscribers'>(
  core: Core,
  list: List,
  subscriber: Core[List][number],
  options: SubscribeOptions | undefined,
): () => void {
  const lists = core as Record<List, unknown[]>
  if (!lists[list].includes(subscriber)) {
    lists[list] = options?.prepend ? [subscriber, ...lists[list]] : [...lists[list], subscriber]
  }
  return () => void (lists[list] = lists[list].filter((each) => each !== subscriber))
}

function extend(store: object, extension: Extension): void {
  assert(
    typeof extension.provide === 'function',
    `${extension.method} takes a function of (path, context).`,
  )
  inPresent(store, (core) => {
    const work = (): void => extendModules(core, core.root.subtree(), [extension])
    if (extension.method === 'mergeInModule')
      change(core, { kind: 'update', node: core.root }, work)
    else work()
    core.extensions.push(extension)
    core.getters.announce()
  })
}

function call(core: Core, kind: CallKind, type: any, payload: unknown): unknown {
  if (isObject(type) && type.type) {
    payload = type
    type = type.type
  }
  const { byType } = kind === 'mutation' ? core.mutation : core.action
  let handlers = typeof type === 'string' ? byType[type] : undefined
  if (!handlers) {
    core.observer?.origin(core.root, type)
    type = resolveCall(kind, core.root, core.root, type, payload)
    if (type === undefined) return undefined
    handlers = byType[type]!
  }
  return kind === 'mutation'
    ? commit(core, type, handlers, payload)
    : dispatch(core, type, handlers, payload)
}

/**
 * A Vuex 4 store whose modules may use relative paths.
 * @example new Store({ state: () => ({ count: 0 }), modules: { cart } })
 */
export class Store<S> {
  declare readonly getters: any
  /** The local contexts of modules that have a `subStore` name. */
  declare readonly subStores: Record<string, LocalContext>
  declare strict: boolean
  declare commit: Commit
  declare dispatch: Dispatch

  static {
    // `commit` and `dispatch` are typed as properties, as in Vuex, and are methods too.
    setField(
      this.prototype,
      'commit',
      function (this: object, type: any, payload?: unknown, options?: CommitOptions) {
        call(coreOf(this), 'mutation', type, payload)
        if (process.env.NODE_ENV !== 'production' && options?.silent) {
          console.warn(
            `[vuex] mutation type: ${type}. Silent option has been removed. Use the filter functionality in the vue-devtools`,
          )
        }
      },
    )
    setField(this.prototype, 'dispatch', function (this: object, type: unknown, payload?: unknown) {
      return call(coreOf(this), 'action', type, payload)
    })
    offerPrivateFields(this.prototype)
    // Plugins add a `reset` of their own if the prototype has none, so only a store shows this one.
    const own = this.prototype.reset
    offerField(this.prototype, 'reset', function () {
      return this[coreKey] && own
    })
  }

  constructor(options: StoreDefinition<S> = {}) {
    const core = new Core(this as Store<unknown>)
    core.bound = { commit: this.commit.bind(this), dispatch: this.dispatch.bind(this) }
    core.contextOf = contextOf
    core.setMounted = (module, mounted) => announce(core, setMounted(module, mounted))
    Object.assign(this, core.bound, {
      [coreKey]: core,
      getters: core.getters.listed,
      subStores: core.subStores,
      strict: options.strict ?? false,
    })
    createRoot(core, options as Definition)
    if (process.env.NODE_ENV !== 'production') {
      // A plain method, since a test's spy cannot call through the accessor above.
      setField(this, 'reset', (...args: unknown[]) =>
        Reflect.get(new.target.prototype, 'reset', this).apply(this, args as []),
      )
      if (options.strict) enforceStrict(core)
      if (options.devtools !== false) developmentTools?.onStore(this)
    }
    options.plugins?.forEach((plugin) => plugin(this))
  }

  get state(): S {
    return coreOf(this).holder.data as S
  }

  /** @internal */
  set state(_: S) {
    if (process.env.NODE_ENV !== 'production') {
      assert(false, 'use store.replaceState() to explicit replace store state.')
    }
  }

  install(app: App, injectKey?: InjectionKey<Store<any>> | string): void {
    app.provide(injectKey || storeKey, this)
    ;(app.config.globalProperties as { $store?: unknown }).$store = this
    if (process.env.NODE_ENV !== 'production') {
      if ((coreOf(this).root.definition as StoreDefinition<S>).devtools !== false)
        developmentTools?.onApp(app, this)
    }
  }

  subscribe<P extends MutationPayload>(
    subscriber: (mutation: P, state: S) => any,
    options?: SubscribeOptions,
  ): () => void {
    return subscribe(coreOf(this), 'subscribers', subscriber as Subscriber, options)
  }

  subscribeAction<P extends ActionPayload>(
    subscriber: SubscribeActionOptions<P, S>,
    options?: SubscribeOptions,
  ): () => void {
    const hooks = typeof subscriber === 'function' ? { before: subscriber } : subscriber
    return subscribe(coreOf(this), 'actionSubscribers', hooks as ActionSubscriber, options)
  }

  watch<T>(
    getter: (state: S, getters: any) => T,
    callback: (value: T, oldValue: T) => void,
    options?: WatchOptions,
  ): () => void {
    if (process.env.NODE_ENV !== 'production') {
      assert(typeof getter === 'function', 'store.watch only accepts a function.')
    }
    return watch(
      () => getter(this.state, this.getters),
      callback as (value: T, oldValue?: T) => void,
      { ...options },
    )
  }

  replaceState(state: S): void {
    inPresent(this, (core) =>
      change(core, { kind: 'replace' }, () => {
        core.holder.data = state as State
        linkStates(core.root.subtree())
      }),
    )
  }

  registerModule<T>(
    path: string | readonly string[],
    module: ModuleDefinition<T, S>,
    options?: ModuleOptions,
  ): void {
    inPresent(this, (core) =>
      registerModule(core, toPath(path), module as Definition, options?.preserveState),
    )
  }

  unregisterModule(path: string | readonly string[]): void {
    inPresent(this, (core) => unregisterModule(core, toPath(path)))
  }

  hasModule(path: string | readonly string[]): boolean {
    const { root, getters, pathSignals } = coreOf(this)
    // In Vuex, every getter runs again when a module comes or goes.
    if (getters.running) pathSignals.track(JSON.stringify(toPath(path)))
    return !!root.find(toPath(path))?.parent
  }

  hotUpdate(options: HotUpdate<S>): void {
    inPresent(this, (core) => hotUpdate(core, options as Definition))
  }

  /**
   * Returns a module and its descendants, or the whole store, to the initial state.
   * @example store.reset(['products', 'filter'])
   */
  reset(path: string | readonly string[] = []): void {
    inPresent(this, (core) => reset(core, toPath(path)))
  }

  /**
   * Adds properties to the action context of every module, now and later.
   * @example store.mergeInContext((path) => ({ api: client(path.join('/')) }))
   */
  mergeInContext(
    provide: (path: string[], context: LocalContext) => object | undefined | void,
  ): void {
    extend(this, { method: 'mergeInContext', provide })
  }

  /**
   * Adds getters, mutations and actions to every module, now and later.
   * @example store.mergeInModule(() => ({ mutations: { patch: Object.assign } }))
   */
  mergeInModule(
    provide: (path: string[], context: LocalContext) => ModuleAssets<any, S> | undefined | void,
  ): void {
    extend(this, { method: 'mergeInModule', provide })
  }
}
