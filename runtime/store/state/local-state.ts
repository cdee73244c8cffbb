/** Finds a module's state and gives it `$parent`. */
import { isRef, reactive, toRaw, unref } from 'vue'
import { warnOfOverriddenField, warnOfSharedState } from '../diagnostics'
import { hasOwn, isObject, type ModuleNode, type State } from '../modules/module'

const PARENT_KEYS = ['$parent', '..']

/** A state object in a module's definition outlives the store, and must not keep it alive. */
const owners = new WeakMap<object, ModuleNode | WeakRef<ModuleNode>>()

function ownerOf(state: object): ModuleNode | undefined {
  const owner = owners.get(state)
  return owner && 'deref' in owner ? owner.deref() : owner
}

function getParent(this: object): unknown {
  const parent = ownerOf(toRaw(this))?.parent
  return parent && stateOf(parent)
}

// Shared by all states, so that they keep their fast shapes.
const accessors = PARENT_KEYS.map((key) => ({
  configurable: true,
  get: getParent,
  set(this: object, value: unknown) {
    Object.defineProperty(toRaw(this), key, { value, enumerable: true, writable: true })
  },
}))

const holdsData = (state: object, key: string): boolean =>
  Object.prototype.propertyIsEnumerable.call(state, key)

/** Reactive, so that getters follow `replaceState`. */
export function stateOf(module: ModuleNode): State {
  const { parent } = module
  if (!parent) return module.core.holder.data
  const state = stateOf(parent)?.[module.key]
  return (state === module.localState ? state : link(module, state)) as State
}

/** The same without tracking, and without a proxy's cost at each level. */
export function peekState(module: ModuleNode): State {
  const held = heldState(module)
  if (held === module.heldState && held !== undefined) return module.localState as State
  const state = stateOf(module)
  module.localState = state
  // A ref can be given another value while its parent keeps holding it.
  module.heldState = isRef(held) ? undefined : held
  return state
}

export function heldState({ parent, key, core }: ModuleNode): unknown {
  return parent ? (heldState(parent) as State | undefined)?.[key] : core.rawHolder.data
}

function link(module: ModuleNode, state: unknown): unknown {
  if (!isObject(state)) return state
  const raw = toRaw(state)
  if (module.localState && toRaw(module.localState) === raw) return module.localState
  module.heldState = undefined
  return (module.localState = claim(module, raw) ? state : viewOf(module, state))
}

/** Makes an object's `$parent` this module's, unless it is frozen or another mount needs it. */
export function claim(module: ModuleNode, raw: object): boolean {
  const owner = ownerOf(raw)
  if (owner === module) return true
  if (owner?.mounted && toRaw(unref(heldState(owner))) === raw) {
    if (owner.core === module.core) {
      if (process.env.NODE_ENV !== 'production') warnOfSharedState(owner, module)
      return false
    }
    // Between stores, the newer keeps the state's identity: the older is usually done with.
    if (owner.core.serial > module.core.serial) return false
  }
  if (owner) owner.heldState = owner.localState = undefined
  else if (!Object.isExtensible(raw)) return false
  else {
    PARENT_KEYS.forEach((key, index) => {
      if (!hasOwn(raw, key)) Object.defineProperty(raw, key, accessors[index]!)
    })
  }
  const outlives = typeof module.definition.state === 'object' && typeof WeakRef === 'function'
  owners.set(raw, outlives ? new WeakRef(module) : module)
  return true
}

function viewOf(module: ModuleNode, state: State): State {
  return new Proxy(state, {
    get: (target, key) =>
      PARENT_KEYS.includes(key as string) && !holdsData(target, key as string)
        ? stateOf(module.parent!)
        : Reflect.get(target, key),
    set: (target, key, value) => Reflect.set(target, key, value),
  })
}

/** Gives `$parent` to the states of these modules now, before any handler asks for them. */
export function linkStates(modules: ModuleNode[]): void {
  for (const module of modules) {
    const state = module.parent && unref(heldState(module))
    if (isObject(state)) claim(module, toRaw(state))
  }
}

/** Puts each module's first state in its parent's, from the leaves up. */
export function nestStates(module: ModuleNode, observed: boolean): unknown {
  const { children, firstState } = module
  for (const key in children) {
    const state = unref(firstState) as State
    const child = children[key]!
    if (process.env.NODE_ENV !== 'production') warnOfOverriddenField(state, child)
    ;(observed ? reactive(state) : state)[key] = nestStates(child, observed)
  }
  return firstState
}
