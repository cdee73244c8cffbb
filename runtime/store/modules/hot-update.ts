import { checkDefinition, nameAssets } from './build'
import type { Core } from '../core'
import type { Definition, ModuleNode } from './module'
import { announce, mount, unmount } from './mount'
import { change } from './registration'

type Update = [module: ModuleNode, next: Definition]

function match(module: ModuleNode, next: Definition): Update[] {
  checkDefinition(module, next)
  const below = Object.entries(next.modules ?? {}).flatMap(([key, definition]) => {
    const child = module.children?.[key]
    if (!child && process.env.NODE_ENV !== 'production') {
      console.warn(
        `[vuex] trying to add a new module '${key}' on hot reloading, manual reload is needed`,
      )
    }
    return child ? match(child, definition) : []
  })
  return [[module, next], ...below]
}

/** Vuex writes into the old definition, so every mount of it gets the update. */
function apply([module, next]: Update): void {
  if (!Object.isExtensible(module.definition)) module.definition = { ...module.definition }
  const definition = module.definition as Record<string, unknown>
  for (const key of ['namespaced', 'namespace'] as const) {
    if (definition[key] !== next[key]) definition[key] = next[key]
  }
  for (const key of ['getters', 'mutations', 'actions'] as const) {
    if (next[key]) definition[key] = next[key]
  }
  if (typeof next.state === 'function') module.freshState = next.state as () => unknown
}

export function hotUpdate(core: Core, options: Definition): void {
  const updates = match(core.root, options)
  const modules = core.root.subtree()
  change(core, { kind: 'update', node: core.root }, () => {
    const before = modules.map(({ scope, assets }) => ({ scope, assets }))
    unmount(modules)
    try {
      updates.forEach(apply)
      modules.forEach(nameAssets)
    } catch (error) {
      modules.forEach((module, index) => Object.assign(module, before[index]))
      throw error
    } finally {
      mount(modules)
      announce(core, modules)
    }
  })
}
