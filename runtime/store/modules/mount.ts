/** Enters modules in the store's tables and takes them out. No state is touched here. */
import { toRaw } from 'vue'
import { refuse } from './build'
import { bindHandler, contextOf } from '../calls/context'
import type { Core } from '../core'
import { describeModule, table, type Asset, type ModuleNode } from './module'

export function addAssets(core: Core, assets: Asset[], quiet = false): void {
  for (const asset of assets) {
    if (asset.kind === 'getter') core.getters.add(asset, quiet)
    else core[asset.kind].add(asset.type, bindHandler(asset))
  }
}

const namespaceOf = (module: ModuleNode): string | undefined =>
  module.parent && module.opensScope ? module.scope.prefix : undefined

export function mount(modules: ModuleNode[], quiet = false): void {
  for (const module of modules) {
    const { core } = module
    const namespace = namespaceOf(module)
    if (namespace !== undefined) {
      const others = core.namespaces[namespace]
      core.namespaces[namespace] = others ? [...others, module] : [module]
      if (others && !quiet && process.env.NODE_ENV !== 'production') {
        console.error(
          `[vuex] duplicate namespace ${namespace} for the namespaced module ${module.path.join('/')}`,
        )
      }
    }
    addAssets(core, module.assets, quiet)
    module.mounted = true
  }
}

export function unmount(modules: ModuleNode[]): void {
  for (const module of modules) {
    const { core } = module
    const namespace = namespaceOf(module)
    if (namespace !== undefined) {
      const others = core.namespaces[namespace]!.filter((other) => other !== module)
      if (others.length) core.namespaces[namespace] = others
      else delete core.namespaces[namespace]
    }
    for (const asset of module.assets) {
      if (asset.kind === 'getter') core.getters.remove(asset)
      else core[asset.kind].remove(asset.type, module)
    }
    module.mounted = false
  }
}

/** Tells what reads these modules that they came or went. Watchers may run, so this comes last. */
export function announce(core: Core, modules: ModuleNode[]): void {
  core.getters.announce()
  for (const module of modules) {
    const name = module.definition.subStore
    if (name !== undefined && module.mounted) core.subStores[name] = contextOf(module)
    else if (name !== undefined && toRaw(core.subStores)[name] === module.context)
      delete core.subStores[name]
    const namespace = namespaceOf(module)
    if (namespace !== undefined) core.namespaceSignals.trigger(namespace)
    if (core.pathSignals.tracked) core.pathSignals.trigger(JSON.stringify(module.path))
  }
}

/** Adds a module and all below it to the tree and the tables, or removes them. */
export function setMounted(module: ModuleNode, mounted: boolean, quiet = true): ModuleNode[] {
  const modules = module.subtree()
  const siblings = (module.parent!.children ??= table())
  if (mounted) {
    siblings[module.key] = module
    mount(modules, quiet)
  } else {
    delete siblings[module.key]
    unmount(modules)
  }
  return modules
}

/** `leaving` is a module that these replace. */
export function checkSubStores(core: Core, modules: ModuleNode[], leaving?: ModuleNode): void {
  const named = new Map<string, ModuleNode>()
  for (const module of modules) {
    const name = module.definition.subStore
    if (name === undefined) continue
    if (typeof name !== 'string' || !name) refuse(module.path, 'needs a name as its subStore.')
    const taken = toRaw(core.subStores)[name]
    const owner =
      named.get(name) ?? (taken && core.root.subtree().find((each) => each.context === taken))
    if (owner && !leaving?.subtree().includes(owner)) {
      refuse(
        module.path,
        `asks for subStore "${name}", which ${describeModule(owner.path)} has. Rename one.`,
      )
    }
    named.set(name, module)
  }
}
