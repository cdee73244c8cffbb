/**
 * A recording is of one store, whose root is the recording's root, or of a page with several. There,
 * each store is a top-level module, and state paths and module paths start with the store's name.
 */
import type { Lacks } from './abilities'
import type { ModulePath } from './modules'
import type { UnknownName } from './unknown'

export const STORE_KINDS = ['treeline', 'vuex', 'pinia', 'plain'] as const
export type StoreKind = (typeof STORE_KINDS)[number]

/** Stands in `info.store` for a recording of several stores. */
export const SEVERAL = 'several'

/** What the top-level module of a store says of it. */
export interface StoreInfo {
  kind: StoreKind | UnknownName
  lacks: Lacks
}

export interface RecordedStore extends StoreInfo {
  name: string
  /** Of its root module: empty in a recording of one store, and otherwise its name. */
  path: ModulePath
}

export const isStoreKind = (kind: unknown): kind is StoreKind =>
  STORE_KINDS.includes(kind as StoreKind)

const KIND_NAMES = { treeline: 'vuex-treeline', vuex: 'Vuex', pinia: 'Pinia', plain: 'Refs' }

/** A kind of store in words. One that is not known goes by the name that it was given. */
export const storeName = (kind: string): string => (isStoreKind(kind) ? KIND_NAMES[kind] : kind)
