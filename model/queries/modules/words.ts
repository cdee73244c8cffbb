/** What to call things, on a store of modules and on stores that lie side by side. */
import type { AssetKind, ModulePath } from '../../format/modules'
import type { Recording } from '../../replica/recording'
import { hasMutations, moduleName } from '../entries/describe'

export interface Words {
  /** It has no mutations, and with them no tree of modules, no namespaces and no `../`. */
  isFlat: boolean
  module: 'module' | 'store'
  name(path: ModulePath): string
  kind(kind: AssetKind): string
}

const MODULES: Words = { isFlat: false, module: 'module', name: moduleName, kind: (kind) => kind }

const STORES: Words = {
  isFlat: true,
  module: 'store',
  name: (path) => (path.length ? moduleName(path) : 'all stores'),
  // Only `$patch` is recorded as one.
  kind: (kind) => (kind === 'mutation' ? 'method' : kind),
}

export const wordsFor = (recording: Recording): Words =>
  hasMutations(recording) ? MODULES : STORES
