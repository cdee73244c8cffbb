/** Two stores may each have a getter of one type. The first keeps the type as its id, and the other's id names its store. */
import type { AssetInfo } from '../../../model/format/modules'
import type { Source } from '../source'

interface Owner {
  readonly name: string
  readonly source: Pick<Source, 'modules'>
}

/** With fewer ids than this, those of modules that have gone are not worth a search. */
const FEWEST_TO_SWEEP = 1000

export class GetterIds<Store extends Owner = Owner> {
  private readonly byId = new Map<string, { store: Store; type: string }>()
  private readonly byStore = new Map<Store, Map<string, string>>()
  private sweepAt = FEWEST_TO_SWEEP

  idOf(store: Store, type: string): string {
    const ids = this.byStore.get(store) ?? new Map<string, string>()
    const known = ids.get(type)
    if (known) return known
    const id = this.byId.has(type) ? `${type} (${store.name})` : type
    this.byStore.set(store, ids.set(type, id))
    this.byId.set(id, { store, type })
    return id
  }

  addTo(assets: AssetInfo[], store: Store): AssetInfo[] {
    if (this.byId.size > this.sweepAt) this.sweep()
    return assets.map((asset) => {
      const id = asset.kind === 'getter' ? this.idOf(store, asset.type) : asset.type
      return id === asset.type ? asset : { ...asset, id }
    })
  }

  find(id: string): { store: Store; type: string } | undefined {
    return this.byId.get(id)
  }

  forget(store: Store): void {
    this.byStore.get(store)?.forEach((id) => this.byId.delete(id))
    this.byStore.delete(store)
  }

  /** An app may register modules under new names for ever. */
  private sweep(): void {
    for (const [{ source }, ids] of this.byStore) {
      const live = new Set(source.modules().flatMap(({ assets }) => assets.map(({ type }) => type)))
      for (const [type, id] of ids) if (!live.has(type) && ids.delete(type)) this.byId.delete(id)
    }
    this.sweepAt = Math.max(FEWEST_TO_SWEEP, 2 * this.byId.size)
  }
}
