/** The contract between the recorder and a kind of store. docs/architecture.md shows how to add one. */
import type { Lacks } from '../../model/format/abilities'
import type { AssetKind, ModuleInfo, ModulePath } from '../../model/format/modules'
import type { StoreKind } from '../../model/format/stores'
import type { AppVue, VueUser } from '../vue/app-vue'
import type { LiveGetter } from '../vue/computed'
import { Dependencies, type Effect } from '../vue/dependencies'
import type { WriteKind } from '../vue/tap'
import type { Patch } from '../shadow/patch'

/** Hears how an action ended. */
export type OnEnd = (status: 'fulfilled' | 'rejected' | 'unknown', value: unknown) => void

export type CallKind = 'mutation' | 'action'

/** What the recorder asks of a store. */
export interface Source extends VueUser {
  /** Shown to the user and saved in files. No behaviour depends on it: that is what `lacks` is for. */
  readonly kind: StoreKind
  readonly lacks: Lacks
  /** The root state, untracked. A module's state lies at its path in it. */
  root(): unknown
  setRoot(state: unknown): void
  /** The store's own `shallowReactive`, and any ref of its Vue, where it has them to give. */
  readonly shallowReactive?: (target: object) => object
  readonly sampleRef?: object
  /** Runs the recorder's own writes, which strict mode must allow. */
  allowWrites(write: () => void): void
  /** The watchers through which subscribers hear of direct writes. Travel never wakes them. */
  subscribers?(dependencies: Dependencies): Effect[]
  /** Every module as it is now, parents first. */
  modules(): ModuleInfo[]
  hasModule(path: ModulePath): boolean
  /** Any module may be yet to come, as each is made when the app first uses it. */
  readonly makesModulesOnUse?: true
  /** The objects and refs that the store reads directly, not by their path. A load must fill them. */
  bound?(): object[]
  /** The state has gone back past an update that had `setMounted`. Gives the module today's code again. */
  updateAgain?(path: ModulePath): void
  /** What the app's own code calls the store that holds this module. */
  storeOf(path: ModulePath): unknown
  /** Starts reporting. The function returned undoes all that this changed in the store. */
  connect(hooks: Hooks): () => void
  /** Recording has begun inside a plugin, which was given this. */
  joinPlugins?(context: object): void
  /** An action is about to write an object that is not in the state. The source may `pin` it there. */
  writesElsewhere?(actionType: string, raw: object): void
  /** The app is about to write an object, which may not be in the state. The source may register a module first. */
  beforeWrite?(raw: object, kind: WriteKind, key: unknown, value: unknown): void
  /** A file with these modules is about to be loaded. The source may add the state that it has kept back. */
  expect?(paths: ModulePath[]): void

  /** Commits or dispatches as that module would, so the journal and subscribers hear of it. */
  call(kind: CallKind, from: ModulePath, path: string, payload: unknown, root?: boolean): unknown
  /** Runs today's handlers of a global type and tells no subscriber. False if it has none. */
  runMutation?(type: string, payload: unknown): boolean
  /** The app's own functions behind a type, where they can be found. */
  handlersOf?(kind: CallKind, type: string): ((...args: never[]) => unknown)[]
  /** Which of their parameters takes a call's first argument, if a state or a context comes before it. */
  readonly firstArgument?: 1
  /** Must not run the getter unless `run` is set. */
  readGetter?(type: string, run: boolean): LiveGetter
  /** The global type of a name, where a function of the app's makes it and so the panel cannot. */
  qualify?(module: ModulePath, kind: AssetKind, name: string): string | undefined
}

/** What a store may tell and ask the recorder. */
export interface Hooks {
  journal: CallLog
  travel: {
    /** Whether a call must go through `inPresent` now. */
    readonly diverts: boolean
    /** No subscriber may hear of the running call. Ask inside `inPresent`. */
    readonly muted: boolean
    /** Recorded mutations are running again, so no action may start. */
    readonly replaying: boolean
    /** The app is in the present, and the recorder is not writing or holding back anything. */
    readonly isIdle: boolean
    /** Runs a call of the store. The recorder picks the state that it runs on, and whether its writes stay. */
    inPresent<Value>(work: () => Value): Value
    /** The same for work whose writes must stay, such as making a store. Returns how to end it. */
    beginWork(): () => void
  }
  state: {
    holds(raw: object): boolean
    /** As of the last entry: whether the state has ever held an object, and whether it does now. */
    knows(raw: object): boolean
    isPresent(raw: object): boolean
    /** From now on, writes to refs of this one's class are heard. */
    hearRefsLike(ref: object): void
    /** Stops recording a value that has left the state. The function returned logs how it has changed. */
    mute(value: object): () => void
    /** Records a value under a key of a state object, whatever that holds. `onOther` hears when it holds another. */
    pin(holder: object, key: string, value: object, onOther?: () => void): void
    /** What has been described has changed, with no entry, so readers must start again. */
    resend(): void
  }
  vue: Pick<AppVue, 'dependencies' | 'reactivity' | 'sampleEffect'>
  getters: GetterRuns
}

export interface CallLog {
  /** The type of the innermost action whose handler is on the stack. */
  readonly actionOnStack: string | undefined
  /** The newest seq, counting what has been written so far. */
  mark(): number
  /** Says how the next call was written. With no arguments, forgets that. */
  origin(from?: ModulePath, path?: string, root?: boolean): void
  beginMutation(type: string, payload: unknown): void
  /** Closes the innermost mutation. */
  end(thrown?: { error: unknown }): void
  /** Returns what `run` does. For a promise it gives a stand-in: call its `then` once and at once, and keep it from the app. */
  action(type: string, payload: unknown, run: () => unknown): unknown
  /** Ends the action that is starting ahead of its promise, which is heard only after any queued render. */
  earlyEnd(): OnEnd | undefined
  /** Ties a `commit` or a `dispatch` to the action that is starting. */
  caused<Call extends (...args: never[]) => unknown>(call: Call): Call
  miss(wanted: CallKind, type: string, payload: unknown): void
  /** `work` may add what is known only once the change has been made. It is not run where its writes would not stay. */
  change<Value>(
    change: StoreChange,
    work: (add: (more: Mounting) => void) => Value,
  ): Value | undefined
  /** For a change that no one function encloses. What it returns ends it, or gives false while a call inside it is open. */
  beginChange(change: StoreChange): () => boolean
  /** Makes what has been written part of the first state, if there is no entry yet. */
  addToBaseline(): void
  warn(message: string): void
}

export interface GetterRuns {
  /** Says that a computed is a getter, before it runs. */
  add(type: string, computed: object): void
  /** Runs the function of a getter's computed. */
  run(type: string, computed: object, work: () => unknown): unknown
  /** The running getter read a key of `getters` that leads to none. */
  getterMissed(path: string): void
}

/** Puts a module's getters and handlers in the store or takes them out. Returns how to undo that. */
export type SetMounted = (mounted: boolean) => () => void

/** What travel needs to show a module as it was. */
export interface Mounting {
  setMounted?: SetMounted
  /** The state of a module that was registered without putting any in. */
  initialState?: unknown
  /** What `setMounted` brings back is only for show, and cannot work again. */
  onlyInPast?: true
}

/** A change that is no mutation. */
export interface StoreChange extends Mounting {
  kind: 'replace' | 'reset' | 'edit' | 'module' | 'gap'
  module?: ModulePath
  change?: 'register' | 'unregister' | 'update'
  /** The modules that it concerns, as they are when this is called. */
  describe?: () => ModuleInfo[]
  /** Picks out its own writes, where the store reports it only after making them. */
  owns?: (patch: Patch) => boolean
}
