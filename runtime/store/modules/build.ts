/** Turns definitions into modules. Whatever can fail does so here, before the store changes. */
import type { AssetKind } from '../../../model/format/modules'
import type { ModuleAssets } from '../../types/modules'
import { RESERVED_KEY } from '../../vue/marks'
import type { Core } from '../core'
import { checkAssets, warnOfIgnoredNamespace } from '../diagnostics'
import { rememberData } from '../state/copy'
import {
  describeModule,
  isObject,
  ModuleNode,
  table,
  type Asset,
  type Definition,
  type Handler,
} from './module'
import { namingOf, StoreScope } from './scope'

export function refuse(path: readonly string[], problem: string): never {
  throw new Error(`[vuex] ${describeModule(path)} ${problem}`)
}

export function checkDefinition(module: ModuleNode, definition: Definition): void {
  if (Object(definition) !== definition) {
    refuse(module.path, `is ${String(definition)}, not an object. Check how it is imported.`)
  }
  if (process.env.NODE_ENV !== 'production') checkAssets(module.path, definition)
}

export function buildModule(
  core: Core,
  parent: ModuleNode | undefined,
  key: string,
  definition: Definition,
  dynamic: boolean,
): ModuleNode {
  const module = new ModuleNode(core, parent, key, definition, dynamic)
  if (RESERVED_KEY.test(key)) refuse(module.path, 'has a key that Vue reserves. Give it another.')
  checkDefinition(module, definition)
  for (let above = parent; above && definition.modules; above = above.parent) {
    if (above.definition === definition) refuse(module.path, 'contains itself. Break the cycle.')
  }

  const { state, modules } = definition
  module.firstState = (typeof state === 'function' ? state() : state) || {}
  if (state && typeof state !== 'function') module.freshState = rememberData(state)
  nameAssets(module)
  for (const childKey of modules ? Object.keys(modules) : []) {
    const child = buildModule(core, module, childKey, modules![childKey]!, dynamic)
    checkRoom(module.firstState, child)
    ;(module.children ??= table())[childKey] = child
  }
  return module
}

export function checkRoom(parentState: unknown, module: ModuleNode): void {
  if (isObject(parentState) && (Object.isExtensible(parentState) || module.key in parentState))
    return
  refuse(
    module.path,
    "has no place for its state. Make its parent's state an object that is not frozen.",
  )
}

/** Works out a module's scope and the global types of its assets. */
export function nameAssets(module: ModuleNode): void {
  const { parent, definition } = module
  const naming = parent ? namingOf(definition, module.key) : ''
  module.scope = naming === undefined ? parent!.scope : new StoreScope(parent?.scope, naming)
  if (process.env.NODE_ENV !== 'production') warnOfIgnoredNamespace(module)
  // Copied, because an array that was pushed to keeps room for more.
  module.assets = assetsOf(module, definition).slice()
  for (const merged of module.merged ?? []) module.assets.push(...newAssetsOf(module, merged))
}

type Declarations = ModuleAssets<unknown, unknown>

function assetsOf(module: ModuleNode, declarations: Declarations): Asset[] {
  const assets: Asset[] = []
  function add(kind: AssetKind, group: Record<string, unknown> | undefined): void {
    for (const name of group ? Object.keys(group) : []) {
      const declared = group![name] as Handler & { root?: boolean; handler?: Handler }
      const root = kind !== 'getter' && !!declared?.root
      const type = root ? name : module.scope.qualify(name, kind)
      if (typeof type !== 'string') {
        refuse(module.path, `has a namespace function that gave no string for "${name}".`)
      }
      assets.push({ module, kind, name, type, root, handler: declared?.handler ?? declared })
    }
  }
  add('mutation', declarations.mutations)
  add('action', declarations.actions)
  add('getter', declarations.getters)
  return assets
}

/** Assets to add to a module. One whose name is taken is reported and left out. */
export function newAssetsOf(module: ModuleNode, declarations: Declarations): Asset[] {
  return assetsOf(module, declarations).filter(({ kind, name }) => {
    const taken = module.assets.some((asset) => asset.kind === kind && asset.name === name)
    if (taken) reportClash('mergeInModule', module, `the ${kind} "${name}"`)
    return !taken
  })
}

export function reportClash(method: string, module: ModuleNode, what: string): void {
  console.error(
    `[vuex] ${method}: ${describeModule(module.path)} already has ${what}, and keeps it. Choose another name.`,
  )
}
