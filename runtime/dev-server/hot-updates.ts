/** Puts the new code of a store's file into the running store. What cannot be put in reloads the page. */
import { isObject, type Fields } from '../objects'
import type { Pinia } from '../sources/pinia/store'

/** The part of `import.meta.hot` that is used here. */
export interface HotFile {
  data: { kept?: { store: VuexLike; shape: string } }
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

/** Whether those who imported `old` lose nothing by keeping it. */
function isAlike(old: unknown, next: unknown, depth = 0): boolean {
  if (Object.is(old, next)) return true
  // Every `useStore` of Pinia has the same text.
  if (typeof old === 'function') return !('$id' in old) && String(old) === String(next)
  if (!isObject(old) || !isObject(next) || depth > 8) return false
  const keys = Object.keys(old)
  return (
    (Array.isArray(old) || Object.getPrototypeOf(old) === Object.prototype) &&
    keys.length === Object.keys(next).length &&
    keys.every((key) => isAlike(old[key], next[key], depth + 1))
  )
}

type UseStore = ((pinia: Pinia, old: object) => unknown) & { $id: string }

const isUseStore = (value: unknown): value is UseStore =>
  typeof value === 'function' && '$id' in value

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

  /** Gives the function that takes the file's next version. */
  accept(file: HotFile, url: string): (next: Fields | undefined) => Promise<void> {
    // A module has no other way to its own exports.
    const own = import(/* @vite-ignore */ url) as Promise<Fields>
    own.catch(() => {})
    return async (next) => {
      // The new version has an error, which Vite shows.
      if (!next) return
      const old = await own
      const names = Object.keys({ ...old, ...next })
      const updates = names.map((name) => this.updatesOf(old[name], next[name]))
      const fits = names.every((name, at) => updates[at]!.length || isAlike(old[name], next[name]))
      if (!fits || !(file.data.kept || updates.flat().length)) return file.invalidate()
      updates.flat().forEach((update) => update())
    }
  }

  private updatesOf(old: unknown, next: unknown): (() => void)[] {
    if (isUseStore(old) && isUseStore(next) && old.$id === next.$id) return this.piniaUpdates(next)
    if (!isObject(old) || !isObject(next) || old === next) return []
    const first = this.firsts.get(old) ?? old
    this.firsts.set(next, first)
    return this.stores().flatMap((each) => {
      const store = each as VuexLike
      const updates = '_modules' in each ? updatesFor(store._modules.root, first, next) : []
      if (updates.length === 0 || shapeOf(old) !== shapeOf(next)) return []
      return updates.map((update) => () => store.hotUpdate(update))
    })
  }

  private piniaUpdates(next: UseStore): (() => void)[] {
    return this.stores().flatMap((each) => {
      const running = (each as Partial<Pinia>)._s?.get(next.$id)
      return running ? [() => void next(each as Pinia, running)] : []
    })
  }
}
