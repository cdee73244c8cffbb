/** Two stores may each have a getter of one type. The first keeps the type as its id, and the other's id names its store. */
import type { AssetInfo } from '../../../model/format/modules'

interface Owner {
  readonly name: string
}

export class GetterIds<Store extends Owner = Owner> {
  private readonly byId = new Map<string, { store: Store; type: string }>()
  private readonly longIds = new Map<Store, Map<string, string>>()

  idOf(store: Store, type: string): string {
    const first = this.byId.get(type)
    if (!first) this.byId.set(type, { store, type })
    if (!first || first.store === store) return type
    if (!this.longIds.has(store)) this.longIds.set(store, new Map())
    const ids = this.longIds.get(store)!
    if (!ids.has(type)) {
      ids.set(type, `${type} (${store.name})`)
      this.byId.set(ids.get(type)!, { store, type })
    }
    return ids.get(type)!
  }

  addTo(assets: AssetInfo[], store: Store): AssetInfo[] {
    return assets.map((asset) => {
      const id = asset.kind === 'getter' ? this.idOf(store, asset.type) : asset.type
      return id === asset.type ? asset : { ...asset, id }
    })
  }

  find(id: string): { store: Store; type: string } | undefined {
    return this.byId.get(id)
  }
}
