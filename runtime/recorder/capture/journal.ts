/**
 * Turns what a source reports into entries. A value that cannot be read gets a label, and any other
 * fault stops the recording, so nothing here throws into the app. The catches are spelled out, as
 * closures for them would slow each commit.
 */
import type { KnownEntry } from '../../../model/format/entries'
import type { ModulePath } from '../../../model/format/modules'
import { finish } from '../../../model/job'
import { isPromise, isThenable } from '../../objects'
import type { Patch, Tracked } from '../../shadow/patch'
import { runCarrying } from '../context/carried'
import { currentEcho, runAs } from '../context/echo'
import { RunningActions, type RunningAction } from '../context/running-actions'
import { addDetails, addPatches, type LiveEntry, type OutcomeNote } from '../history/entry'
import type { History } from '../history/history'
import type { ModeView } from '../mode'
import type { CallKind, CallLog, Mounting, OnEnd, StoreChange } from '../source'
import { DirectWrites } from './direct-writes'
import { EntryWriter } from './entry-writer'
import { Outcomes } from './outcomes'
import { findUnseen } from './unseen'
import type { WriteTracker } from './write-tracker'

const ROOT: ModulePath = Object.freeze([])

/** For each getter, mutation and action that an entry describes. A module itself counts as two. */
const ASSET_BYTES = 80
/** The same where travel can bring the module back, and so keeps its closures and computeds alive. */
const KEPT_ASSET_BYTES = 1400

export class Journal implements CallLog {
  /** Told of each module once its registration is in the history. */
  onRegistered: ((path: ModulePath) => void) | undefined
  actionsStarted = 0
  /** Whether to ask the stack for the action behind a call or a write, where no context says. */
  findsActions = false

  /** Entries whose calls are on the stack; undefined for one begun while paused. */
  private readonly open: (LiveEntry | undefined)[] = []
  /** The newest entry, while it has yet to take its patches. */
  private writer: LiveEntry | undefined
  private from: ModulePath | undefined
  private path: string | undefined
  private root = false
  private cause: LiveEntry | undefined
  private readonly entries: EntryWriter
  readonly outcomes: Outcomes
  readonly running: RunningActions
  private readonly direct: DirectWrites

  constructor(
    private readonly mode: ModeView,
    private readonly history: History,
    private readonly tracker: WriteTracker,
    private readonly fail: (error: unknown) => void,
  ) {
    this.running = new RunningActions(tracker.vue.flush)
    this.direct = new DirectWrites(this.running, () => this.flush())
    this.entries = new EntryWriter(mode, history, tracker)
    this.outcomes = new Outcomes(history)
  }

  /** Whether each entry gets its caller's stack. */
  get traces(): boolean {
    return this.entries.traces
  }

  set traces(on: boolean) {
    this.entries.traces = on
  }

  get actionOnStack(): string | undefined {
    return this.open.findLast((entry) => entry?.kind === 'action')?.row.type
  }

  /** The same among the actions of one store, which is known by the module that a call is from. */
  actionFrom(isOwn: (from: ModulePath | undefined) => boolean): string | undefined {
    return this.open.findLast((entry) => entry?.kind === 'action' && isOwn(entry.row.from))?.row
      .type
  }

  /** Whether a mutation or a change of the store is on the stack. */
  get writing(): boolean {
    return this.open.some((entry) => entry?.kind !== 'action')
  }

  /** False while the state is not the present one. */
  private get isLogging(): boolean {
    const { is } = this.mode
    return is !== 'past' && is !== 'echo' && is !== 'stopped'
  }

  private get innermost(): LiveEntry | undefined {
    // Not `open[length - 1]` alone: an index of -1 sends V8 down its slow path for named keys.
    return this.open.length ? this.open[this.open.length - 1] : undefined
  }

  mark(): number {
    if (!this.mode.paused) this.flush()
    return this.history.newest
  }

  /** The action that the running code belongs to, across `await` where the engine can tell. */
  currentAction(): Pick<RunningAction, 'entry' | 'echo'> | undefined {
    const entry = this.open.findLast((each) => each?.kind === 'action')
    return entry ? { entry } : this.running.find()
  }

  beforeDirectWrite(raw: object, key: unknown): void {
    if (this.isLogging && !this.mode.paused)
      this.direct.note(raw, key, this.findsActions && !this.open.length, this.traces)
  }

  origin(from?: ModulePath, path?: string, root = false): void {
    this.from = from
    this.path = path
    this.root = root
  }

  caused<Call extends (...args: never[]) => unknown>(call: Call): Call {
    const action = this.innermost
    const echo = !action && currentEcho()
    if (echo)
      return ((...args) =>
        echo.action?.running ? runAs(echo, () => call(...args)) : call(...args)) as Call
    if (!action) return call
    return ((...args) => {
      this.cause = action
      try {
        return call(...args)
      } finally {
        this.cause = undefined
      }
    }) as Call
  }

  beginMutation(type: string, payload: unknown): void {
    const entry = this.addCall('mutation', type, payload)
    this.open.push((this.writer = entry))
    this.tracker.expectWrites('mutation')
  }

  /** Closes the innermost mutation or change. */
  end(thrown?: { error: unknown }): void {
    const entry = this.innermost
    try {
      if (entry) this.close(entry, thrown)
    } catch (error) {
      this.fail(error)
    }
    this.pop()
  }

  action(type: string, payload: unknown, run: () => unknown): unknown {
    if (this.mode.is === 'echo') return this.running.runEcho(type, run)
    const entry = this.addCall('action', type, payload)
    this.entries.forgetPassedRaw()
    this.actionsStarted++
    this.open.push(entry)
    this.tracker.expectWrites('action')
    const action = { type, entry }
    let result
    try {
      result = runCarrying(this.running, action, run)
    } catch (error) {
      this.leaveAction(entry)
      this.settle(entry, 'rejected', error)
      throw error
    }
    this.leaveAction(entry)
    if (isPromise(result) && this.mode.is !== 'stopped')
      return this.running.follow(action, result, (status, value) =>
        this.settle(entry, status, value),
      )
    // Asking any other thing with a `then`, such as a query builder, may start its work again.
    if (isThenable(result)) this.settle(entry, 'unknown', undefined)
    else this.settle(entry, 'fulfilled', result)
    return result
  }

  earlyEnd(): OnEnd | undefined {
    const entry = this.mode.is === 'echo' ? undefined : this.innermost
    return entry && ((status, value) => this.settle(entry, status, value))
  }

  miss(wanted: CallKind, type: string, payload: unknown): void {
    const entry = this.addCall('miss', type, payload)
    if (entry) addDetails(entry, { wanted })
    this.entries.forgetPassedRaw()
    this.finish()
  }

  change<Result>(
    change: StoreChange,
    work: (add: (more: Mounting) => void) => Result,
  ): Result | undefined {
    if (this.mode.is === 'echo') return undefined
    const end = this.beginChange(change)
    const entry = this.innermost!
    try {
      return work((more) => addDetails(entry, more))
    } finally {
      end()
    }
  }

  /** Logged even while paused, as the modules of every later entry depend on it. */
  beginChange({ kind, describe, owns, ...details }: StoreChange): () => boolean {
    const early = owns && this.collect()
    const { bytes } = this.tracker
    if (early?.some((patch) => !owns!(patch))) this.take(early.filter((patch) => !owns!(patch)))
    else this.flush()
    const entry = this.entries.add(kind, this.innermost?.seq)
    const own = early?.filter(owns!)
    if (own?.length) addPatches(entry, own)
    if (own?.length === early?.length && own && this.history.holds(entry))
      this.history.charge(entry, bytes)
    addDetails(entry, describe ? { ...details, removed: describe(), added: [] } : details)
    this.open.push((this.writer = entry))
    this.tracker.expectWrites('mutation')
    return () => {
      if (this.innermost !== entry) return false
      if (describe) {
        const { added, removed } = addDetails(entry, { added: describe() }).details!
        const assets = [...added!, ...removed!].reduce(
          (sum, module) => sum + 2 + module.assets.length,
          0,
        )
        const isKept = entry.details!.setMounted && details.change !== 'register'
        const bytes = isKept ? KEPT_ASSET_BYTES : ASSET_BYTES
        if (this.history.holds(entry)) this.history.charge(entry, assets * bytes)
      }
      this.end()
      if (details.change === 'register') this.onRegistered?.(details.module!)
      return true
    }
  }

  addToBaseline(): void {
    if (this.history.newest === 0 && !this.open.length && this.mark() > 0)
      this.history.startAgain('start', 0)
  }

  warn(message: string): void {
    this.mark()
    addDetails(this.entries.add('warning', undefined), { message })
    this.history.changed()
  }

  /** Gives what has been written to the entry that it belongs to. */
  flush(): void {
    try {
      if (this.isLogging) this.take(this.collect())
    } catch (error) {
      this.fail(error)
    }
  }

  /** Logs what Vue could not see. */
  scan(): void {
    if (!this.isLogging) return
    this.flush()
    const found = finish(findUnseen(this.history, this.tracker.graph))
    if (found.length) this.take(this.collect(found), true)
  }

  /** Takes a snapshot that counts against the budget. */
  hold(value: unknown, entry?: LiveEntry): unknown {
    return this.entries.hold(value, entry)
  }

  private close(entry: LiveEntry, thrown: { error: unknown } | undefined): void {
    if (thrown && !this.writer) this.writer = this.entries.add('continuation', entry.seq)
    const last = this.writer
    this.entries.touchPassedRaw()
    this.entries.forgetPassedRaw()
    this.flush()
    if (thrown) addDetails(last!, { thrown: { error: this.hold(thrown.error, last) } })
  }

  private collect(others?: Tracked[]): Patch[] | undefined {
    if (this.mode.is === 'stopped') return undefined
    try {
      return others ? this.tracker.scan(others) : this.tracker.collect()
    } catch (error) {
      this.fail(error)
    }
  }

  private take(patches: Patch[] | undefined, unseen = false): void {
    let entry = this.writer
    this.writer = undefined
    if (patches) {
      const top = this.innermost
      if (!entry && top && top.kind !== 'action') entry = this.entries.add('continuation', top.seq)
      else if (!entry && this.mode.paused) entry = this.entries.add('gap', undefined)
      else if (!entry)
        entry = unseen
          ? addDetails(this.entries.add('write', undefined), { unseen })
          : this.addDirectWrite(top)
      this.entries.addPatches(entry, patches)
    }
    this.tracker.observer?.taken(entry)
    if (this.direct.isNoted) this.direct.forget()
    if (entry) this.finish()
  }

  private addDirectWrite(top: LiveEntry | undefined): LiveEntry {
    const { action, trace } = this.direct
    const entry = this.addCaused('write', top ?? action?.entry)
    this.entries.addTrace(entry, trace)
    return entry
  }

  /** A cause that has left the history is named by its type. */
  private addCaused(
    kind: KnownEntry['kind'],
    cause: LiveEntry | undefined,
    type?: string,
    path?: string,
    from?: ModulePath,
  ): LiveEntry {
    const isHeld = cause && (cause === this.innermost || this.history.holds(cause))
    const entry = this.entries.add(kind, isHeld ? cause.seq : undefined, type, path, from)
    return cause && !isHeld ? addDetails(entry, { lateFrom: cause.row.type }) : entry
  }

  private finish(): void {
    try {
      if (this.isLogging && this.mode.is !== 'rewriting') this.history.trim()
      this.history.changed()
    } catch (error) {
      this.fail(error)
    }
  }

  private addCall(kind: CallKind | 'miss', type: string, payload: unknown): LiveEntry | undefined {
    const { from = ROOT, path = type, root, cause } = this
    this.origin()
    this.cause = undefined
    if (this.mode.paused || !this.isLogging) return undefined
    try {
      this.flush()
      const held =
        payload === undefined || typeof payload === 'number' ? payload : this.hold(payload)
      if (this.isLogging && this.entries.touchPassedRaw()) this.take(this.collect(), true)
      const caller =
        cause ?? this.innermost ?? (this.findsActions ? this.running.find()?.entry : undefined)
      const entry = this.addCaused(kind, caller, type, path, from)
      this.entries.setPayload(entry, held)
      if (root) addDetails(entry, { root })
      return entry
    } catch (error) {
      this.fail(error)
    }
  }

  private pop(): void {
    const { open } = this
    open.pop()
    this.tracker.expectWrites(
      !open.length ? 'none' : this.innermost?.kind === 'action' ? 'action' : 'mutation',
    )
  }

  private leaveAction(entry: LiveEntry | undefined): void {
    if (entry) this.flush()
    this.pop()
    this.finish()
  }

  private settle(
    action: LiveEntry | undefined,
    status: OutcomeNote['status'],
    value: unknown,
  ): void {
    const { history } = this
    if (!action || action.details?.settled || this.mode.is === 'stopped') return
    if (!this.mode.paused) this.flush()
    if (!history.holds(action)) return
    try {
      this.outcomes.settle(action, status, value, this.hold(value))
    } catch (error) {
      this.fail(error)
    }
    this.entries.forgetPassedRaw()
    this.finish()
  }
}
