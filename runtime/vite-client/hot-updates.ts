/** Puts the new code of a store's file into the running store. What cannot be put in reloads the page. */
import { isObject, type Fields } from '../objects'
import { isUseStore, piniaUpdates, type Update } from './pinia-updates'

/** What an update cannot change in a file: a hash of that code, and the imports that it uses. */
type Lasting = () => unknown[]

/** The part of `import.meta.hot` that is used here. */
export interface HotFile {
  /** Shared by all versions of the file. `lasting` is that of the newest. */
  data: { kept?: { store: VuexLike; shape: string }; lasting?: Lasting }
  invalidate(): void
}

export type Definition = Fields & { modules?: Record<string, Definition> }

interface Module {
  _rawModule: Definition
  _children: Record<string, Module>
}

export interface VuexLike {
  _modules: { root: Module }
  hotUpdate(definition: Definition): void
}

/** All in a definition that `hotUpdate` cannot change. */
function shapeOf({ state, modules = {}, plugins, strict }: Definition): string {
  const below = Object.entries(modules).map(([key, module]) => [key, shapeOf(module)])
  const own = isObject(state) ? Object.keys(state) : String(state)
  return JSON.stringify([own, below, String(plugins), strict])
}

/** What to give `hotUpdate` for each place where a definition is mounted. */
function updatesFor(module: Module, old: unknown, next: Definition): Definition[] {
  if (module._rawModule === old) return [next]
  // A hot update sets these on every module that it passes.
  const { namespaced, namespace } = module._rawModule
  return Object.entries(module._children).flatMap(([key, child]) =>
    updatesFor(child, old, next).map((update) => ({
      namespaced,
      namespace,
      modules: { [key]: update },
    })),
  )
}

/** Whether importers lose nothing by keeping the export `old`, given that its code is as it was. */
function mayStay(old: unknown, next: unknown): boolean {
  if (Object.is(old, next)) return true
  // Two copies of an object can come to differ, and two of a class do under `instanceof`.
  if (typeof old === 'function') return !isUseStore(old) && !/^class\b/.test(String(old))
  return Object.isFrozen(old) && isObject(old) && !Object.values(old).some(isObject)
}

export class HotUpdates {
  /** A store keeps its first definition, and writes each update into that. */
  private readonly firsts = new WeakMap<object, object>()

  constructor(private readonly stores: () => object[]) {}

  /** For a file that makes a store: the store of its last run with the new code, or else a new one. */
  keep(file: HotFile, definition: Definition, make: () => VuexLike): VuexLike {
    const shape = shapeOf(definition)
    const { kept } = file.data
    if (kept?.shape === shape) kept.store.hotUpdate(definition)
    else file.data.kept = { shape, store: make() }
    return file.data.kept!.store
  }

  /** Gives the function that takes the file's next version. `own` imports this version. */
  accept(
    file: HotFile,
    own: () => Promise<Fields>,
    lasting: Lasting,
  ): (next: Fields | undefined) => Promise<void> {
    file.data.lasting = lasting
    return async (next) => {
      // The new version has an error, which Vite shows.
      if (!next) return
      const old = await own()
      const names = Object.keys(old)
      const updates = names.map((name) => this.updatesOf(old[name], next[name]))
      const [before, after] = [lasting(), file.data.lasting!()]
      const isRight =
        (file.data.kept || updates.flat().length > 0) &&
        // A new version that takes no updates leaves ours in place.
        file.data.lasting !== lasting &&
        before.every((each, at) => Object.is(each, after[at])) &&
        names.every((name, at) => updates[at]!.length || mayStay(old[name], next[name])) &&
        updates.flat().every((update) => update())
      if (isRight) return
      // Passing the update on to importers would leave the old code in a store that is running.
      if (typeof document === 'undefined') file.invalidate()
      else location.reload()
    }
  }

  private updatesOf(old: unknown, next: unknown): Update[] {
    if (isUseStore(old)) return piniaUpdates(this.stores(), old, next)
    if (!isObject(old) || old === next) return []
    const first = this.firsts.get(old) ?? old
    if (isObject(next)) this.firsts.set(next, first)
    return this.stores().flatMap((each) => {
      const store = each as VuexLike
      const updates =
        '_modules' in each ? updatesFor(store._modules.root, first, next as Definition) : []
      return updates.map((update) => () => {
        if (!isObject(next) || shapeOf(old) !== shapeOf(next)) return false
        store.hotUpdate(update)
        return true
      })
    })
  }
}
