import { isProxy, isRef, reactive, toRaw, unref } from 'vue'
import type { ModulePath } from '../../../model/format/modules'
import { checkRoom, refuse } from '../modules/build'
import { notify } from '../calls/calls'
import { isPlain } from './copy'
import type { Core } from '../core'
import { heldState, linkStates, peekState } from './local-state'
import { hasOwn, isObject, type ModuleNode, type State } from '../modules/module'
import { change } from '../modules/registration'

/** The mutation that subscribers are told of. Its payload is the module's path. */
const RESET_TYPE = '@@treeline/reset'

function freshStateOf({ freshState, definition: { state } }: ModuleNode): unknown {
  return (freshState ? freshState() : typeof state === 'function' && state()) || {}
}

const isPlainData = (state: unknown): state is State =>
  isObject(state) &&
  isPlain(state) &&
  !isProxy(state) &&
  Object.isExtensible(state) &&
  Object.keys(state).every((key) => Object.getOwnPropertyDescriptor(state, key)!.writable)

function put(state: State, key: string, value: unknown): void {
  // Vue would write a plain value into the ref that is there.
  if (isRef(toRaw(state)[key]) && !isRef(value)) delete state[key]
  state[key] = value
}

/** Plain state is refilled in place, so that code which holds the object sees the reset. */
function restore(module: ModuleNode, fresh: unknown): void {
  const { parent, core, children } = module
  const held = toRaw(heldState(module))
  if (isPlainData(held) && isPlainData(fresh)) {
    const state = reactive(held)
    for (const key of Object.keys(held))
      if (!hasOwn(fresh, key) && !children?.[key]) delete state[key]
    for (const key of Object.keys(fresh)) if (!children?.[key]) put(state, key, fresh[key])
    return
  }
  for (const key in children)
    (unref(fresh) as State)[key] = (held as State | undefined)?.[key] ?? {}
  if (parent) put(peekState(parent), module.key, fresh)
  else core.holder.data = fresh as State
}

export function reset(core: Core, path: ModulePath): void {
  const module =
    core.root.find(path) ??
    refuse(path, 'is not registered, so it cannot be reset. Check the path.')
  if (module.parent) checkRoom(unref(heldState(module.parent)), module)
  const modules = module.subtree()
  change(core, { kind: 'reset', module: path }, () => {
    const states = modules.map(freshStateOf)
    modules.forEach((each, index) => restore(each, states[index]))
    linkStates(modules)
  })
  if (!core.observer?.muted) notify(core, RESET_TYPE, [...path])
}
