import type { Scope } from '../../../model/paths/resolve'
import type { AssetKind } from '../../../model/format/modules'
import type { NamespaceFunction, ScopeOptions } from '../../types/modules'

export type Naming = string | NamespaceFunction

/** Vuex ignores `namespace`, and apps carry it by mistake, so a bare word does not count. */
export function namingOf({ namespaced, namespace }: ScopeOptions, key: string): Naming | undefined {
  if (namespaced) return `${key}/`
  if (typeof namespace === 'function') return namespace
  if (typeof namespace === 'string' && /[^\p{L}\p{N}\p{M}]$/u.test(namespace)) return namespace
}

export class StoreScope implements Scope {
  readonly prefix: string | undefined
  /** Made on first use. */
  getters: Record<string, unknown> | undefined

  constructor(
    readonly parent: StoreScope | undefined,
    readonly naming: Naming,
  ) {
    const outer = parent ? parent.prefix : ''
    this.prefix = typeof naming === 'string' && outer !== undefined ? outer + naming : undefined
  }

  /** What the enclosing scope calls a name of this one. */
  outerName(name: string, kind: AssetKind): string {
    return typeof this.naming === 'string' ? this.naming + name : this.naming(name, kind)
  }

  qualify(name: string, kind: AssetKind): string {
    if (this.prefix !== undefined) return this.prefix + name
    const outer = this.outerName(name, kind)
    // Passed on as it is, so that whoever declared the name can be told that it got no string.
    return typeof outer === 'string' ? this.parent!.qualify(outer, kind) : outer
  }
}
