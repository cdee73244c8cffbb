/**
 * A loaded file may have a module that the app has not registered. The app shows that module's state,
 * and so may go on to unregister it, as a dialog does when it closes.
 */
import type { ModulePath } from '../../model/format/modules'
import { rawOf } from '../vue/marks'
import type { StoreChange } from './source'

/** By the state of each such module: its own path and those of the modules in it, from there on. */
export const awaitedStates = new WeakMap<object, ModulePath[]>()

/** How to log that the module goes. Undefined unless `state` is that of such a module. */
export function unregisteringAwaited(path: ModulePath, state: unknown): StoreChange | undefined {
  const inside = awaitedStates.get(rawOf(state) as object)
  if (!inside) return undefined
  const sides = [inside.map((rest) => ({ path: [...path, ...rest], assets: [] })), []]
  return { kind: 'module', change: 'unregister', module: path, describe: () => sides.shift()! }
}
