/**
 * Where the Vite plugin has edited the app, its code carries the running action across each `await`
 * by itself. That needs no help from the engine, so it works in every browser.
 */

/** For each store, by its `RunningActions`, the action that the running code belongs to. */
export type Carried = ReadonlyMap<object, object> | undefined

export interface Carrier {
  current: Carried
}

/** Global, as the page may hold a second copy of this code. */
const KEY = Symbol.for('vuex-treeline.carrier.1')
const host = globalThis as { [KEY]?: Carrier }

export const startCarrying = (): Carrier => (host[KEY] ??= { current: undefined })

export const carriedFor = (store: object): object | undefined => host[KEY]?.current?.get(store)

/** Runs the start of an action, so that what it calls takes the action along. */
export function runCarrying<Result>(store: object, action: object, run: () => Result): Result {
  const carrier = host[KEY]
  if (!carrier) return run()
  const outer = carrier.current
  carrier.current = new Map(outer).set(store, action)
  try {
    return run()
  } finally {
    carrier.current = outer
  }
}
