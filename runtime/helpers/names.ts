/** The types that a store has, read from the fields that Vuex has too. */
export interface AnyStore {
  readonly state: unknown
  readonly getters: object
}

export type Group = 'getters' | 'mutations' | 'actions'

export function tableOf(store: AnyStore, group: Group): Record<string, unknown> {
  // Asking about any key makes a computed run again when modules change.
  Object.hasOwn(store.getters, '')
  return (store as unknown as Record<string, Record<string, unknown>>)[
    group === 'getters' ? group : `_${group}`
  ]!
}

export function refuse(helper: string, problem: string): never {
  throw new Error(`[vuex] ${helper}: ${problem}`)
}

export const mapValues = <From, To>(
  object: Record<string, From>,
  map: (value: From, key: string) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]))
