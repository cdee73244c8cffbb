/** The insides of a Vuex 4 store, and its modules as the panel sees them. */
import type { AssetInfo, ModuleInfo, ModulePath } from '../../../model/format/modules'
import type { Method } from '../../replace'

export interface VuexModule {
  runtime: boolean
  namespaced: boolean
  state: unknown
  context: { commit: Method; dispatch: Method }
  _children: Record<string, VuexModule>
  _rawModule: Partial<
    Record<
      'getters' | 'mutations' | 'actions',
      Record<string, Method & { root?: boolean; handler?: Method }>
    >
  >
}

export interface VuexStore {
  getters: Record<string, unknown>
  commit: Method
  dispatch: Method
  hotUpdate: Method
  readonly state: unknown
  watch(source: (state: unknown) => unknown, callback: () => void): () => void
  _subscribers: unknown[]
  _actionSubscribers: unknown[]
  _state: { data: unknown }
  _modules: { root: VuexModule }
  _mutations: Record<string, Method[]>
  _actions: Record<string, Method[]>
  _wrappedGetters: Record<string, Method>
  _committing: boolean
}

export interface Mounted {
  module: VuexModule
  path: ModulePath
  prefix: string
}

export function findModule(store: VuexStore, path: ModulePath): Mounted | undefined {
  let module: VuexModule | undefined = store._modules.root
  let prefix = ''
  for (const key of path) {
    if (!(module = module._children[key])) return undefined
    if (module.namespaced) prefix += `${key}/`
  }
  return { module, path, prefix }
}

/** A module and all below it, parents first. */
export function subtree(top: Mounted | undefined): Mounted[] {
  if (!top) return []
  const below = Object.entries(top.module._children).flatMap(([key, module]) =>
    subtree({
      module,
      path: [...top.path, key],
      prefix: top.prefix + (module.namespaced ? `${key}/` : ''),
    }),
  )
  return [top, ...below]
}

export function describeModules(store: VuexStore, top: ModulePath): ModuleInfo[] {
  const getters = new Set<string>()
  return subtree(findModule(store, top)).map(({ module, path, prefix }) => {
    const assets = (['mutation', 'action', 'getter'] as const).flatMap((kind) =>
      Object.entries(module._rawModule[`${kind}s`] ?? {}).map(([name, declared]): AssetInfo => {
        if (kind === 'action' && declared.root) return { kind, name, type: name, root: true }
        const type = prefix + name
        const shadowed = kind === 'getter' && getters.size === getters.add(type).size
        return shadowed ? { kind, name, type, shadowed } : { kind, name, type }
      }),
    )
    const info: ModuleInfo = { path, assets }
    if (path.length && module.namespaced) info.scope = { prefix: `${path.at(-1)}/` }
    if (module.runtime) info.dynamic = true
    return info
  })
}

export function handlersOf(store: VuexStore, kind: 'mutation' | 'action', type: string): Method[] {
  return subtree(findModule(store, [])).flatMap(({ module, prefix }) =>
    Object.entries(module._rawModule[`${kind}s`] ?? {}).flatMap(([name, declared]) =>
      (declared.root ? name : prefix + name) === type ? (declared.handler ?? declared) : [],
    ),
  )
}
