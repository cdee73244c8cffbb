/** Modules coming and going. */
import { toRaw, unref } from 'vue'
import type { ModulePath } from '../../../model/format/modules'
import { buildModule, checkRoom, refuse } from './build'
import type { Core } from '../core'
import { assert, warnOfOverriddenField } from '../diagnostics'
import { extendModules } from './extensions'
import { heldState, linkStates, nestStates, peekState } from '../state/local-state'
import {
  describeModule,
  hasOwn,
  isObject,
  type Definition,
  type ModuleNode,
  type State,
} from './module'
import { announce, checkSubStores, mount, setMounted } from './mount'
import type { StoreChange } from '../observer'

export function toPath(path: string | ModulePath): ModulePath {
  if (typeof path === 'string') return [path]
  assert(Array.isArray(path), 'module path must be a string or an Array.')
  return path.map(String)
}

/** Makes a change that strict mode allows and that a recorder logs as one entry. */
export function change(core: Core, what: StoreChange, work: () => void): void {
  if (core.observer) core.observer.change(what, () => core.allow(work))
  else core.allow(work)
}

export function createRoot(core: Core, options: Definition): void {
  const root = (core.root = buildModule(core, undefined, '', options, false))
  const modules = root.subtree()
  checkSubStores(core, modules)
  core.rawHolder.data = nestStates(root, false) as State
  mount(modules)
  linkStates(modules)
  announce(core, modules)
}

export function registerModule(
  core: Core,
  path: ModulePath,
  definition: Definition,
  preserveState?: boolean,
): void {
  assert(path.length > 0, 'cannot register the root module by using registerModule.')
  const key = path[path.length - 1]!
  const above = path.slice(0, -1)
  const parent =
    core.root.find(above) ?? refuse(path, `has no parent. Register ${describeModule(above)} first.`)
  const module = buildModule(core, parent, key, definition, true)
  const modules = module.subtree()
  const old = parent.children?.[key]
  const rawParent = toRaw(unref(heldState(parent))) as State
  if (!preserveState) checkRoom(rawParent, module)
  checkSubStores(core, modules, old)

  if (process.env.NODE_ENV !== 'production') {
    if (!preserveState) warnOfOverriddenField(rawParent, module)
    if (old)
      console.warn(`[vuex] ${describeModule(path)} was registered twice. The first is replaced.`)
  }
  const replaced = !preserveState && hasOwn(rawParent, key) && { state: rawParent[key] }
  if (old) change(core, { kind: 'unregister', node: old }, () => setMounted(old, false))
  try {
    change(core, { kind: 'register', node: module }, () => {
      setMounted(module, true, false)
      if (!preserveState) peekState(parent)[key] = nestStates(module, true)
      linkStates(modules)
      extendModules(core, modules, core.extensions)
    })
  } catch (error) {
    change(core, { kind: 'unregister', node: module }, () => {
      setMounted(module, false)
      if (replaced) peekState(parent)[key] = replaced.state
      else if (!preserveState) delete peekState(parent)[key]
    })
    if (old) change(core, { kind: 'register', node: old }, () => setMounted(old, true))
    throw error
  } finally {
    announce(core, old ? [...old.subtree(), ...modules] : modules)
  }
}

export function unregisterModule(core: Core, path: ModulePath): void {
  const module = core.root.find(path)
  if (module?.dynamic)
    return change(core, { kind: 'unregister', node: module }, () => remove(module))
  if (!module && core.observer?.unregisterLoaded(path)) return
  if (process.env.NODE_ENV !== 'production') {
    console.warn(
      module
        ? `[vuex] ${describeModule(path)} came with the store, and stays. Only a module from registerModule can be unregistered.`
        : `[vuex] trying to unregister module '${path[path.length - 1]}', which is not registered`,
    )
  }
}

function remove(module: ModuleNode): void {
  const { core } = module
  const modules = setMounted(module, false)
  for (const assets of [core.getters, core.mutation, core.action]) assets.sort()
  // Getters go first, or a synchronous watcher would run one without its state.
  announce(core, modules)
  const parentState = peekState(module.parent!)
  if (isObject(parentState)) delete parentState[module.key]
}
