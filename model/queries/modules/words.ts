/** What to call things, on a store of modules and on stores that lie side by side. */
import type { AssetKind } from '../../format/modules'
import type { RecordedStore } from '../../format/stores'

export interface Words {
  /** It has no mutations, and with them no tree of modules, no namespaces and no `../`. */
  isFlat: boolean
  module: 'module' | 'store'
  kind(kind: AssetKind): string
}

const MODULES: Words = { isFlat: false, module: 'module', kind: (kind) => kind }

const STORES: Words = {
  isFlat: true,
  module: 'store',
  // Only `$patch` is recorded as one.
  kind: (kind) => (kind === 'mutation' ? 'method' : kind),
}

export const wordsFor = (store: RecordedStore | undefined): Words =>
  store?.lacks.mutations ? STORES : MODULES
