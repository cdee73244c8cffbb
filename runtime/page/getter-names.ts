import { getterId } from '../../model/format/modules'
import type { Stores } from '../recorder/stores/stores'

/** Tells a store's getters from the other computeds of the page. */
export class GetterNames {
  private readonly types = new WeakMap<object, string | undefined>()

  constructor(private readonly stores: Stores) {}

  typeOf(computed: object): string | undefined {
    const { stores, types } = this
    if (types.has(computed)) return types.get(computed)
    types.set(computed, undefined)
    for (const asset of stores.modules().flatMap(({ assets }) => assets)) {
      const type = getterId(asset)
      const own = asset.kind === 'getter' && stores.readGetter(type, false).computed
      if (own) types.set(own, type)
    }
    return types.get(computed)
  }
}
