/** What the recorder needs of a store. It imports no Vue, as it may be injected beside the page's. */
import type { GetterReading, Status } from '../../model/messages/commands'
import type { AssetKind, ModuleInfo, ModulePath } from '../../model/format/modules'
import type { StoreKind } from '../../model/format/parts'
import type { GetterLog } from './capture/getter-log'
import type { Journal } from './capture/journal'
import type { Travel } from './travel/travel'

export type CallKind = 'mutation' | 'action'

/** Where an source reports. */
export interface Hooks {
  journal: Journal
  travel: Travel
  getters: GetterLog
}

export interface Source {
  readonly kind: StoreKind
  readonly lacks: Status['lacks']
  /** Any reactive object of the store, through which its Vue is reached. */
  holder(): object
  /** The root state, untracked. A module's state lies at its path in it. */
  root(): unknown
  /** Puts another root in place without telling Vue. The function returned tells it. */
  setRoot(state: unknown): () => void
  readonly shallowReactive?: (target: object) => object
  /** Runs writes that strict mode must allow and no subscriber may hear of. */
  quietly(write: () => void): void
  /** Runs work during which getters are worked out afresh. Absent where they cannot be. */
  uncached?<Result>(work: () => Result): Result
  /** Every module as it is now, parents first. */
  modules(): ModuleInfo[]
  hasModule(path: ModulePath): boolean
  /** Starts reporting. The function returned undoes all that this changed in the store. */
  connect(hooks: Hooks): () => void

  /** Takes in one of a Pinia's stores ahead of the plugins that follow. */
  meet?(store: object): void

  /** Commits or dispatches as that module would, so the journal and subscribers hear of it. */
  call(kind: CallKind, from: ModulePath, path: string, payload: unknown, root?: boolean): unknown
  /** Runs today's handlers of a global type and tells no subscriber. False if it has none. */
  runMutation(type: string, payload: unknown): boolean
  /** Must not run the getter unless `run` is set. */
  readGetter(type: string, run: boolean): LiveGetter
  qualify(module: ModulePath, kind: AssetKind, name: string): string | undefined
}

export type Result = { value: unknown } | { error: unknown }

export interface LiveGetter {
  status: GetterReading['status']
  /** The last result, if there is one. */
  last?: Result
}

/** Puts a module's getters and handlers in the store or takes them out. Returns how to undo that. */
export type SetMounted = (mounted: boolean) => () => void

export function attempt(work: () => unknown): Result {
  try {
    return { value: work() }
  } catch (error) {
    return { error }
  }
}
