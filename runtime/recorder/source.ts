/** The contract between the recorder and a kind of store. docs/architecture.md shows how to add one. */
import type { Lacks } from '../../model/format/abilities'
import type { AssetKind, ModuleInfo, ModulePath } from '../../model/format/modules'
import type { RecordingInfo } from '../../model/format/parts'
import type { LiveGetter } from '../vue/computed'
import type { Patch } from '../writes/patch'
import type { ModeView } from './mode'

export type CallKind = 'mutation' | 'action'

/** What the recorder asks of a store. */
export interface Source {
  /** Shown to the user and saved in files. No behaviour depends on it: that is what `lacks` is for. */
  readonly kind: RecordingInfo['store']
  readonly lacks: Lacks
  /** Any reactive object of the store, through which its Vue is reached. */
  holder(): object
  /** The root state, untracked. A module's state lies at its path in it. */
  root(): unknown
  /** Puts another root in place without telling Vue. The function returned tells it. */
  setRoot(state: unknown): () => void
  readonly shallowReactive?: (target: object) => object
  /** Runs the recorder's own writes, which strict mode must allow and no subscriber may hear of. */
  allowWrites(write: () => void): void
  /** Runs work during which getters are worked out afresh. Absent where they cannot be. */
  uncached?<Value>(work: () => Value): Value
  /** Every module as it is now, parents first. */
  modules(): ModuleInfo[]
  hasModule(path: ModulePath): boolean
  /** What the app's own code calls the store that holds this module. */
  storeOf(path: ModulePath): unknown
  /** Starts reporting. The function returned undoes all that this changed in the store. */
  connect(hooks: Hooks): () => void
  /** Takes in a module that a plugin has been given, ahead of the plugins that follow. */
  addModule?(module: object): void

  /** Commits or dispatches as that module would, so the journal and subscribers hear of it. */
  call(kind: CallKind, from: ModulePath, path: string, payload: unknown, root?: boolean): unknown
  /** Runs today's handlers of a global type and tells no subscriber. False if it has none. */
  runMutation(type: string, payload: unknown): boolean
  /** Must not run the getter unless `run` is set. */
  readGetter(type: string, run: boolean): LiveGetter
  qualify(module: ModulePath, kind: AssetKind, name: string): string | undefined
}

/** What a store may tell and ask the recorder. */
export interface Hooks {
  mode: ModeView
  journal: CallLog
  travel: {
    /** Runs the app's work on the present state, wherever the cursor is. */
    inPresent<Value>(work: () => Value): Value
  }
  getters: GetterRuns
}

export interface CallLog {
  /** Whether a mutation or a change of the store is on the stack. */
  readonly writing: boolean
  /** The newest seq, counting what has been written so far. */
  mark(): number
  /** Says how the next call was written. With no arguments, forgets that. */
  origin(from?: ModulePath, path?: string, root?: boolean): void
  beginMutation(type: string, payload: unknown): void
  /** Closes the innermost mutation. */
  end(thrown?: { error: unknown }): void
  /** With `derive`, returns a promise that follows the action's, so a rejection stays unhandled. */
  action(type: string, payload: unknown, run: () => unknown, derive?: boolean): unknown
  /** Ties a `commit` or a `dispatch` to the action that is starting. */
  caused<Call extends (...args: never[]) => unknown>(call: Call): Call
  miss(wanted: CallKind, type: string, payload: unknown): void
  /** `work` may add what is known only once the change has been made. */
  change<Value>(change: StoreChange, work: (add: (more: Mounting) => void) => Value): Value
}

export interface GetterRuns {
  /** `find` gives the object that stands for a getter while it stays the same getter. */
  run(type: string, find: (type: string) => object | undefined, work: () => unknown): unknown
  getterRead(type: string): void
  /** The running getter read a key of `getters` that leads to none. */
  getterMissed(path: string): void
  stateRead(target: object, key: unknown): void
}

/** Puts a module's getters and handlers in the store or takes them out. Returns how to undo that. */
export type SetMounted = (mounted: boolean) => () => void

/** What travel needs to show a module as it was. */
export interface Mounting {
  setMounted?: SetMounted
  /** The state of a module that was registered without putting any in. */
  initialState?: unknown
}

/** A change that is no mutation. */
export interface StoreChange extends Mounting {
  kind: 'replace' | 'reset' | 'edit' | 'module'
  module?: ModulePath
  change?: 'register' | 'unregister' | 'update'
  /** The modules that it concerns, as they are when this is called. */
  describe?: () => ModuleInfo[]
  /** Picks out its own writes, where the store reports it only after making them. */
  owns?: (patch: Patch) => boolean
}
