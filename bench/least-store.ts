import type { StoreOptions } from '../runtime/index'

const table = (): Record<string, unknown> => Object.create(null)

/**
 * The floor for creating a store of flat, namespaced modules: only what a program can see at once,
 * which is the state with its `$parent`, `_mutations`, `_actions` and an accessor for each getter.
 * It keeps no tree, checks nothing and caches nothing.
 */
export function leastStore({
  modules = {},
}: StoreOptions<object>): Record<string, Record<string, unknown>> {
  const store = { state: table(), getters: table(), mutations: table(), actions: table() }
  const parent = { get: () => store.state, configurable: true }
  for (const key of Object.keys(modules)) {
    const module = modules[key]!
    const prefix = `${key}/`
    const state = (store.state[key] = module.state())
    Object.defineProperty(state, '$parent', parent)
    Object.defineProperty(state, '..', parent)
    for (const group of ['getters', 'mutations', 'actions'] as const) {
      for (const name of Object.keys(module[group]!)) {
        const handler = module[group]![name] as (state: unknown, payload: unknown) => unknown
        const call = (payload?: unknown): unknown => handler(state, payload)
        if (group !== 'getters') store[group][prefix + name] = [call]
        else Object.defineProperty(store.getters, prefix + name, { get: call, enumerable: true })
      }
    }
  }
  return store
}
