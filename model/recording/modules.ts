/** Keys from the root; the root module's path is empty. */
export type ModulePath = readonly string[]

export type AssetKind = 'getter' | 'mutation' | 'action'

export interface AssetInfo {
  kind: AssetKind
  /** As the module declares it. */
  name: string
  /** As the store knows it. */
  type: string
  /** Declared with `root: true`. */
  root?: true
  /** A getter that lost to an earlier one of the same type. */
  shadowed?: true
  /**
   * Its name in its own scope and in each enclosing one, ending with `type`. Given only under a
   * namespace function, where prefixes cannot tell.
   */
  names?: string[]
}

export interface ModuleInfo {
  path: ModulePath
  /** The scope that it opens. Absent at the root and where it shares its parent's. */
  scope?: { prefix: string } | { function: true }
  dynamic?: true
  /** Its state object is mounted in another place too. */
  sharedState?: true
  assets: AssetInfo[]
}
