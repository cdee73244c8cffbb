/** A module's own `commit`, `dispatch`, `getters` and `state`. */
import { resolvePath } from '../../../model/paths/resolve'
import type { CommitOptions } from '../../types/calls'
import type { LocalContext } from '../../types/modules'
import { assert, reportMiss, warnOfHiddenPath } from '../diagnostics'
import type { BoundHandler } from './handlers'
import { localGetters } from '../getters/local-getters'
import { peekState, stateOf } from '../state/local-state'
import { isObject, type Asset, type ModuleNode } from '../modules/module'
import type { CallKind } from '../observer'

/** The global type that a path reaches from `start`. A miss is reported and gives undefined. */
export function resolveCall(
  kind: CallKind,
  caller: ModuleNode,
  start: ModuleNode,
  path: unknown,
  payload: unknown,
): string | undefined {
  if (typeof path !== 'string') {
    if (process.env.NODE_ENV !== 'production') {
      assert(false, `expects string as the type, but found ${typeof path}.`)
    }
    return undefined
  }
  const { core } = caller
  const resolution = resolvePath(start.scope, path, kind, core[kind].has)
  if (process.env.NODE_ENV !== 'production') {
    if (resolution.found) warnOfHiddenPath(start, path, resolution)
    else reportMiss(kind, caller, start, path, resolution)
  }
  if (resolution.found) return resolution.type
  core.observer?.miss(kind, resolution.type ?? path, payload)
}

function localCall(module: ModuleNode, kind: CallKind): LocalContext['dispatch'] {
  const { core } = module
  const handlers = core[kind]
  const method = kind === 'mutation' ? 'commit' : 'dispatch'
  // Paths already resolved, so that a relative one costs what a local one does.
  const known = new Map<unknown, string>()
  let knownAt = handlers.version

  function send(path: unknown, payload: unknown, options: CommitOptions | undefined): unknown {
    if (knownAt !== handlers.version) known.clear()
    knownAt = handlers.version
    const root = options?.root
    // As in Vuex, a spy on the store misses the calls of the plain modules that it was made with.
    const via = module.scope.parent || module.dynamic ? core.store : core.bound
    let type = root ? undefined : known.get(path)
    if (type === undefined) {
      // A spy may answer a global type that no module has.
      type =
        root && (handlers.has(path as string) || via[method] !== core.bound[method])
          ? (path as string)
          : resolveCall(kind, module, root ? core.root : module, path, payload)
      if (type === undefined) return undefined
      if (!root) known.set(path, type)
    }
    return method === 'commit' ? via.commit(type, payload, options) : via.dispatch(type, payload)
  }

  return ((path: unknown, payload?: unknown, options?: CommitOptions) => {
    if (isObject(path) && path.type) {
      options = payload as CommitOptions
      payload = path
      path = path.type
    }
    const { observer } = core
    if (!observer) return send(path, payload, options)
    observer.origin(module, path as string, options?.root)
    try {
      return send(path, payload, options)
    } finally {
      observer.origin()
    }
  }) as LocalContext['dispatch']
}

export function contextOf(module: ModuleNode): LocalContext {
  return (module.context ??= newContext(module))
}

function newContext(module: ModuleNode): LocalContext {
  return {
    dispatch: localCall(module, 'action'),
    commit: localCall(module, 'mutation'),
    get getters() {
      return localGetters(module)
    },
    get state() {
      return stateOf(module)
    },
  }
}

function runMutation(this: Asset, payload: unknown): void {
  this.handler.call(this.module.core.store, peekState(this.module), payload)
}

function runAction(this: Asset, payload: unknown): unknown {
  const { module, handler } = this
  const { store, observer, root } = module.core
  const { commit, dispatch } = contextOf(module)
  const context = {
    dispatch: observer ? observer.caused(dispatch) : dispatch,
    commit: observer ? observer.caused(commit) : commit,
    getters: localGetters(module),
    state: peekState(module),
    rootGetters: store.getters,
    rootState: peekState(root),
  }
  if (module.extras)
    Object.defineProperties(context, Object.getOwnPropertyDescriptors(module.extras))
  return Promise.resolve(handler.call(store, context, payload))
}

export function bindHandler(asset: Asset): BoundHandler {
  // A bound function takes half the memory of a closure.
  const bound: BoundHandler = (asset.kind === 'action' ? runAction : runMutation).bind(asset)
  bound.module = asset.module
  return bound
}
