import type { Entry } from '../format/entries'
import { append, countWhile } from '../lists'
import {
  applyModuleChange,
  moduleKey,
  type AssetKind,
  type ModuleInfo,
  type ModulePath,
} from '../format/modules'
import type { RecordedStore } from '../format/stores'

type ModuleEntry = Entry & { kind: 'module' }

/** The seqs during which a module was there as described: from the first, and before the second. */
interface Stay {
  module: ModuleInfo
  from: number
  until: number
}

const MOST_LISTS = 32

/** A recording's modules through time. */
export class ModuleHistory {
  /** In a recording of several stores, each that it has ever had, by name. */
  readonly stores = new Map<string, RecordedStore>()
  private entries: ModuleEntry[] = []
  private readonly lists = new Map<ModuleEntry, readonly ModuleInfo[]>()
  private readonly present = new Map<string, Stay>()
  private readonly byAsset = new Map<string, Stay[]>()

  constructor(private base: readonly ModuleInfo[]) {
    base.forEach((module) => this.arrive(module, 0))
  }

  add(entry: ModuleEntry): void {
    this.entries.push(entry)
    entry.removed.forEach((module) => this.leave(module, entry.seq))
    entry.added.forEach((module) => this.arrive(module, entry.seq))
  }

  /** Parents first. The same array is returned for as long as the modules stay the same. */
  at(seq: number): readonly ModuleInfo[] {
    const count = this.countAt(seq)
    const last = this.entries[count - 1]
    if (!last) return this.base
    let modules = this.lists.get(last)
    if (!modules) {
      modules = applyModuleChange(this.base, this.entries.slice(0, count))
      if (this.lists.size > MOST_LISTS) this.lists.clear()
      this.lists.set(last, modules)
    }
    return modules
  }

  /** The modules that declared a global type then. It does not cost the list of all modules. */
  ownersAt(seq: number, kind: AssetKind, type: string): ModulePath[] {
    const stays = this.byAsset.get(`${kind} ${type}`) ?? []
    return stays.flatMap(({ module, from, until }) =>
      from <= seq && seq < until ? [module.path] : [],
    )
  }

  /** Makes the modules at a seq the base. */
  fold(seq: number): void {
    const count = this.countAt(seq)
    if (count === 0) return
    this.base = this.at(seq)
    this.entries = this.entries.slice(count)
    this.byAsset.forEach((stays, asset) => {
      const left = stays.filter(({ until }) => until > seq)
      if (left.length) this.byAsset.set(asset, left)
      else this.byAsset.delete(asset)
    })
  }

  private countAt(seq: number): number {
    return countWhile(this.entries, (entry) => entry.seq <= seq)
  }

  private arrive(module: ModuleInfo, from: number): void {
    this.leave(module, from)
    const { path, store } = module
    if (store) this.stores.set(path[0]!, { ...store, name: path[0]!, path })
    const stay = { module, from, until: Infinity }
    this.present.set(moduleKey(module.path), stay)
    for (const { kind, type } of module.assets) append(this.byAsset, `${kind} ${type}`, stay)
  }

  private leave({ path }: ModuleInfo, seq: number): void {
    const stay = this.present.get(moduleKey(path))
    if (stay) stay.until = seq
    this.present.delete(moduleKey(path))
  }
}
