import { getCurrentInstance, inject, onScopeDispose, onUnmounted } from 'vue'
import { isObject } from '../store/modules/module'
import { freshCopy } from './fresh-copy'
import { storeKey, type Store } from '../store/store'
import type { Defined, OwnContext } from '../types/inferred/shape'
import type { LocalContext, ModuleDefinition } from '../types/modules'
import { contextIn, type HostStore } from './map'
import { mapValues, refuse } from './names'

type AnyModule = ModuleDefinition<unknown, unknown>

/** For each store, how many components use each path. */
const users = new WeakMap<object, Map<string, number>>()
const counts = new WeakMap<object, number>()

/** A state object would be shared by every instance, so each gets a copy. */
function withOwnState(module: AnyModule): AnyModule {
  const { state, modules, namespaced, namespace, subStore, getters, mutations, actions } = module
  const own = { namespaced, namespace, subStore, getters, mutations, actions }
  return {
    ...own,
    state: typeof state === 'function' ? state : () => freshCopy(state),
    modules: modules && mapValues(modules, withOwnState),
  }
}

/**
 * Registers a module for the calling component, and removes it on unmount. Components that name
 * the same path share one.
 * @example const { state, commit } = useModule(counter)
 */
export function useModule<Module extends Defined>(
  module: Module,
  path?: string | readonly string[],
): OwnContext<Module>
export function useModule<State>(
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the root state is the app's
  module: ModuleDefinition<State, any>,
  path?: string | readonly string[],
): LocalContext<State>
export function useModule(module: object, path?: string | readonly string[]): unknown {
  const instance =
    getCurrentInstance() ?? refuse('useModule', 'it needs a component. Call it in setup().')
  if (Object(module) !== module)
    refuse('useModule', `its module is ${String(module)}. Check how it is imported.`)
  const { $store } = instance.appContext.config.globalProperties as { $store?: Store<unknown> }
  const store =
    inject<Store<unknown> | undefined>(storeKey, $store) ??
    refuse('useModule', 'the app has no store. Call app.use(store).')

  // Counted per store, so that a server and a client agree on the names.
  if (path === undefined) counts.set(store, (counts.get(store) ?? 0) + 1)
  const keys = path === undefined ? [`local-${counts.get(store)}`] : [path].flat()
  const id = JSON.stringify(keys)
  const using = users.get(store) ?? new Map<string, number>()
  users.set(store, using)

  // Travel may keep or bring back a module that its last user has left.
  const isBack = using.get(id) === 0 && store.hasModule(keys)
  if (!using.get(id) && !isBack) {
    if (store.hasModule(keys))
      refuse(
        'useModule',
        `a module is registered at "${keys.join('.')}" already. Choose another path.`,
      )
    const own = withOwnState(module as AnyModule)
    // A component has its element before setup only when it hydrates.
    const preserveState =
      !!instance.vnode.el &&
      isObject(keys.reduce<unknown>((state, key) => isObject(state) && state[key], store.state))
    // With no scope of its own, two instances would answer each other's commits.
    store.registerModule(keys, { ...own, namespaced: true }, { preserveState })
  }
  using.set(id, (using.get(id) ?? 0) + 1)
  let released = false
  function release(): void {
    if (released) return
    released = true
    const left = using.get(id)! - 1
    using.set(id, left)
    if (left) return
    if (path === undefined) using.delete(id)
    if (store.hasModule(keys)) store.unregisterModule(keys)
  }
  onUnmounted(release)
  // A branch that Suspense discards never unmounts. On a server the state must stay, to be sent.
  if (typeof window !== 'undefined') onScopeDispose(() => queueMicrotask(release))
  return contextIn(store as unknown as HostStore, keys)
}
