/** A recording's list of modules as the two trees: modules, and the scopes that they open. */
import { append } from '../../lists'
import type { Scope } from '../../paths/resolve'
import {
  moduleKey,
  type AssetInfo,
  type AssetKind,
  type ModuleInfo,
  type ModulePath,
} from '../../format/modules'

export const KINDS: readonly AssetKind[] = ['action', 'mutation', 'getter']

export interface OwnedAsset extends AssetInfo {
  module: IndexedModule
}

export interface IndexedModule {
  readonly key: string
  readonly info: ModuleInfo
  readonly path: ModulePath
  readonly store: StoreIndex
  /** Undefined at the root of a store. */
  readonly parent: IndexedModule | undefined
  readonly children: IndexedModule[]
  scope: IndexedScope
}

export class IndexedScope implements Scope {
  readonly prefix: string | undefined
  readonly children: IndexedScope[] = []
  /** Those declared in it. */
  readonly assets: OwnedAsset[] = []
  /** Under a namespace function: the global types that are known, by kind and local name. */
  readonly known = new Map<string, string>()

  constructor(
    readonly parent: IndexedScope | undefined,
    readonly opener: IndexedModule,
    own: string | undefined,
  ) {
    const outer = parent ? parent.prefix : ''
    this.prefix = own === undefined || outer === undefined ? undefined : outer + own
    parent?.children.push(this)
  }

  get label(): string {
    return this.parent ? (this.prefix ?? 'namespace function') : '/'
  }

  qualify(name: string, kind: AssetKind): string | undefined {
    return this.prefix === undefined ? this.known.get(`${kind} ${name}`) : this.prefix + name
  }
}

export class StoreIndex {
  readonly root: IndexedModule
  readonly byKey = new Map<string, IndexedModule>()
  readonly types: Record<AssetKind, Map<string, OwnedAsset[]>> = {
    action: new Map(),
    mutation: new Map(),
    getter: new Map(),
  }

  /** `modules` may hold those of other stores too. */
  constructor(root: ModuleInfo, modules: readonly ModuleInfo[]) {
    this.root = this.add(root, undefined)
    for (const info of modules) {
      const parent =
        info.path.length > 0 && !this.find(info.path) && this.find(info.path.slice(0, -1))
      if (parent) this.add(info, parent)
    }
  }

  find(path: ModulePath): IndexedModule | undefined {
    return this.byKey.get(moduleKey(path))
  }

  private add(info: ModuleInfo, parent: IndexedModule | undefined): IndexedModule {
    const module = {
      key: moduleKey(info.path),
      info,
      path: info.path,
      store: this,
      parent,
      children: [],
    } as unknown as IndexedModule
    const own = !parent ? '' : info.scope && 'prefix' in info.scope ? info.scope.prefix : undefined
    module.scope =
      parent && !info.scope ? parent.scope : new IndexedScope(parent?.scope, module, own)
    parent?.children.push(module)
    this.byKey.set(module.key, module)
    for (const each of info.assets) {
      const asset = { ...each, module }
      const { kind, type, names = [] } = asset
      append(this.types[kind], type, asset)
      ;(asset.root && parent ? this.root : module).scope.assets.push(asset)
      let scope: IndexedScope | undefined = module.scope
      for (const name of names) {
        scope?.known.set(`${kind} ${name}`, type)
        scope = scope?.parent
      }
    }
    return module
  }
}

/** The modules of every store in a recording. */
export class ModuleIndex {
  /** Refs come after the app's real stores. */
  readonly stores: StoreIndex[]
  readonly byKey: Map<string, IndexedModule>

  constructor(modules: readonly ModuleInfo[]) {
    const isRefs = ({ store }: ModuleInfo): number => Number(store!.kind === 'plain')
    const roots = modules.filter(({ store }) => store).sort((a, b) => isRefs(a) - isRefs(b))
    if (!roots.length)
      roots.push(modules.find(({ path }) => !path.length) ?? { path: [], assets: [] })
    this.stores = roots.map((root) => new StoreIndex(root, modules))
    this.byKey = new Map(this.stores.flatMap(({ byKey }) => [...byKey]))
  }

  find(path: ModulePath): IndexedModule | undefined {
    return this.byKey.get(moduleKey(path))
  }

  /** The module at a path, or its nearest ancestor, or else the root of the first store. */
  nearest(path: ModulePath): IndexedModule {
    return this.find(path) ?? (path.length ? this.nearest(path.slice(0, -1)) : this.stores[0]!.root)
  }
}

const indexes = new WeakMap<readonly ModuleInfo[], ModuleIndex>()

export function indexModules(modules: readonly ModuleInfo[]): ModuleIndex {
  if (!indexes.has(modules)) indexes.set(modules, new ModuleIndex(modules))
  return indexes.get(modules)!
}

/** Whether the owner of a module's state has gone by the time of `present`. */
export function hasLostOwner({ key, info }: IndexedModule, present: ModuleIndex): boolean {
  const now = present.byKey.get(key)?.info
  return info.owner !== undefined && (now?.owner !== info.owner || !!now.gone)
}
