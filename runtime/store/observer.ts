/** All that the store offers a recorder. The store knows nothing of who is watching. */
import type { ModulePath } from '../../model/format/modules'
import type { Getter } from './getters/getters'
import type { ModuleNode } from './modules/module'

/** Global, as the extension brings its own copy of the recorder. */
export const coreKey: unique symbol = Symbol.for('vuex-treeline.core.1')

export type CallKind = 'mutation' | 'action'

export type StoreChange =
  | { kind: 'replace' | 'edit' }
  | { kind: 'reset'; module: ModulePath }
  | { kind: 'register' | 'unregister' | 'update'; node: ModuleNode }

export interface Observer {
  /** While set, commits, dispatches and changes must go through `inPresent`. */
  readonly inPast: boolean
  /** While set, no action runs. */
  readonly replaying: boolean
  /** While set, no subscriber is told. */
  readonly muted: boolean
  inPresent<Result>(work: () => Result): Result

  /** Says how the next commit, dispatch or miss was written. With no module, forgets that. */
  origin(module?: ModuleNode, path?: string, root?: boolean): void
  beginMutation(type: string, payload: unknown): void
  endMutation(thrown?: { error: unknown }): void
  /** Call `then` on what this returns, once and at once. */
  action(type: string, payload: unknown, run: () => Promise<unknown>): Promise<unknown>
  /** Ties a context's `commit` or `dispatch` to the action that is starting. */
  caused<Call>(call: Call): Call
  miss(kind: CallKind, type: string, payload: unknown): void
  change(change: StoreChange, work: () => void): void
  /** A module that the store lacks is being unregistered. True if a load had brought it, and it has gone now. */
  unregisterLoaded(path: ModulePath): boolean

  runGetter(getter: Getter): unknown
  getterMissed(path: string): void
}
