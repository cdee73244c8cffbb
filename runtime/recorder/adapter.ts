/** What the recorder needs of a store. It imports no Vue, as it may be injected beside the page's. */
import type { GetterReading, Status } from '../../model/messages/commands'
import type { AssetKind, ModuleInfo, ModulePath } from '../../model/recording/modules'
import type { StoreKind } from '../../model/recording/parts'

export interface Adapter {
  readonly kind: StoreKind
  readonly lacks: Status['lacks']
  /** The root state's reactive proxy. A module's state lies at its path in it. */
  state(): object
  /** Puts another root in place. Called only within `quietly`. */
  setState(state: object): void
  /** Runs writes that strict mode must allow and no subscriber may hear of. */
  quietly(write: () => void): void
  /** Every module as it is now, parents first. */
  modules(): ModuleInfo[]
  /** Starts reporting. The function returned undoes all that this changed in the store. */
  connect(journal: Journal): () => void

  /** Commits or dispatches as that module would, so the journal and subscribers hear of it. */
  call(kind: 'mutation' | 'action', from: ModulePath, path: string, payload: unknown): unknown
  /** Runs today's handlers of a global type and tells no subscriber. False if it has none. */
  runMutation(type: string, payload: unknown): boolean
  /** Must not run the getter unless `run` is set. */
  readGetter(type: string, run: boolean): LiveGetter
  qualify(module: ModulePath, kind: AssetKind, name: string): string | undefined
}

export interface LiveGetter {
  status: GetterReading['status']
  /** The last result, if there is one: what it returned or what it threw. */
  last?: { value: unknown } | { error: unknown }
}

export interface LiveCall {
  type: string
  path: string
  from: ModulePath | undefined
  root: boolean
  payload: unknown
  /** The seq of the action whose context made this call. */
  cause: number | undefined
}

/**
 * What an adapter reports. No method throws. Each `begin…` is matched by one `end`, nested like
 * the calls themselves. Where `cause` is not given, the journal takes the innermost open entry,
 * which is exact because that entry is on the stack.
 */
export interface Journal {
  beginMutation(call: LiveCall): void
  beginChange(change: { kind: 'replace' } | { kind: 'reset'; module: ModulePath }): void
  /** Call before the store changes. `describe` is called at `end`. */
  beginModules(
    change: 'register' | 'unregister' | 'update',
    module: ModulePath,
    describe: () => ModuleChange,
  ): void
  /** Opens an action's synchronous part and returns its seq; undefined while paused. */
  beginAction(call: LiveCall): number | undefined
  /**
   * Holds the app in the present until `end`, and records nothing itself. It goes around a whole
   * commit or dispatch, so that subscribers see the present too.
   */
  beginPresent(): void
  /** Closes the innermost `begin…`, with what it threw. */
  end(thrown?: { error: unknown }): void

  /** `promise` is the one that the caller got, so that an unhandled rejection can be matched. */
  settle(seq: number, status: 'fulfilled' | 'rejected', result: unknown, promise?: object): void
  miss(wanted: 'mutation' | 'action', call: LiveCall): void
  /** `reads` is what this run read, or undefined where that cannot be known. */
  getterRan(type: string, result: NonNullable<LiveGetter['last']>, reads?: GetterReads): void
}

export interface ModuleChange {
  added: ModuleInfo[]
  removed: ModuleInfo[]
  /**
   * For travel across an unregistration: brings the removed modules' getters and handlers back
   * (`true`) or takes them away again. It touches no state and reports nothing.
   */
  revive?: (present: boolean) => void
}

export interface GetterReads {
  /** Raw objects and their keys, as Vue's `onTrack` gives them. A symbol stands for iteration. */
  state: Map<object, Set<unknown>>
  getters: Set<string>
}
