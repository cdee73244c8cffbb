import * as v from 'valibot'
import { assetKind, count, flag, lacks, modulePath, openName, openObject, words } from './schemas'
import type { StoreKind } from './stores'

/** Keys from the root; the root module's path is empty. */
export type ModulePath = readonly string[]

export type AssetKind = 'getter' | 'mutation' | 'action'

export type AssetInfo = v.InferOutput<typeof assetInfo>
const assetInfo = openObject({
  kind: assetKind,
  /** As the module declares it. */
  name: v.string(),
  /** As the store knows it. */
  type: v.string(),
  /** What the recording calls a getter whose type another store of the page had first. */
  id: words,
  /** Declared with `root: true`. */
  root: flag,
  /** A getter that lost to an earlier one of the same type. */
  shadowed: flag,
  /**
   * Its name in its own scope and in each enclosing one, ending with `type`. Given only under a
   * namespace function, where prefixes cannot tell.
   */
  names: v.optional(v.array(v.string())),
})

/** The name under which a getter's runs are recorded, and its value is asked for. */
export const getterId = ({ id, type }: AssetInfo): string => id ?? type

export type ModuleInfo = v.InferOutput<typeof moduleInfo>
const moduleInfo = openObject({
  path: modulePath,
  /** On the root module of each store, in a recording of several. */
  store: v.optional(openObject({ kind: openName<StoreKind>(), lacks })),
  /** The scope that it opens. Absent at the root and where it shares its parent's. */
  scope: v.optional(
    v.union([v.object({ prefix: v.string() }), v.object({ function: v.literal(true) })]),
  ),
  dynamic: flag,
  /** Numbers the call of a composable that made this state, as a later call may take its path. */
  owner: v.optional(count),
  /** The component or the scope of that call has ended. */
  gone: flag,
  /** For a component's own state, the instance's `uid`, as its renders have it. */
  component: v.optional(count),
  /** The keys of its state that hold a label, as their writes are not being recorded. */
  leftOut: v.optional(v.array(v.string())),
  /** Its state is a copy of something outside Vue, which travel leaves in the present. */
  staysInPresent: flag,
  /** The other stores that this one is known to use. */
  uses: v.optional(v.array(modulePath)),
  assets: v.array(assetInfo),
})
export const modules = v.array(moduleInfo)

export const moduleKey = (path: ModulePath): string => JSON.stringify(path)

/** A module under another path. `uses` is read when asked for, as a source may still add to that list. */
export function movedModule(
  module: ModuleInfo,
  move: (path: ModulePath) => ModulePath,
): ModuleInfo {
  const moved = { ...module, path: move(module.path) }
  const get = (): ModulePath[] => module.uses!.map(move)
  return module.uses ? Object.defineProperty(moved, 'uses', { get, enumerable: true }) : moved
}

export interface ModuleChange {
  /** Parents come first. An updated module is in both lists. */
  added: readonly ModuleInfo[]
  removed: readonly ModuleInfo[]
}

export function applyModuleChange(
  modules: readonly ModuleInfo[],
  changes: readonly ModuleChange[],
): ModuleInfo[] {
  const byPath = new Map(modules.map((module) => [moduleKey(module.path), module]))
  for (const { added, removed } of changes) {
    const arriving = new Map(added.map((module) => [moduleKey(module.path), module]))
    for (const { path } of removed)
      if (!arriving.has(moduleKey(path))) byPath.delete(moduleKey(path))
    arriving.forEach((module, key) => byPath.set(key, module))
  }
  return [...byPath.values()]
}
