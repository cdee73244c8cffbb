/** The recorder of a store, or of all the stores of a page. It joins the parts, which know nothing of it. */
import { readRecording, writeRecording } from '../../model/files/file'
import type { ModuleInfo } from '../../model/format/modules'
import { finish, type Job } from '../../model/job'
import type { Loss, ReplayReport, Status } from '../../model/messages/commands'
import { checkSecretOptions, type SecretOptions } from '../../model/redaction/rules'
import { Graph } from '../shadow/graph'
import type { Recording } from '../../model/replica/recording'
import { undoAll, type Undo } from '../replace'
import { GetterLog } from './capture/getter-log'
import { Journal } from './capture/journal'
import { OtherWrites } from './capture/other-writes'
import { WriteTracker } from './capture/write-tracker'
import { soon } from './context/echo'
import { History } from './history/history'
import { randomId } from './history/ids'
import { Mode } from './mode'
import { Reader, replicate } from './outbound/reader'
import { Redaction, type Hidden } from './outbound/redaction/redaction'
import { describeMismatch } from './outbound/replay-difference'
import { continueFromHere } from './rewrite/continue'
import { loadRecording, type LoadOptions } from './rewrite/load'
import { LateModules } from './rewrite/load/late-modules'
import { replay } from './rewrite/replay'
import type { Source } from './source'
import { fitFile } from './stores/fit-file'
import type { Member, RecorderHooks } from './stores/member'
import { freeName, nest, rename } from './stores/naming'
import { Stores } from './stores/stores'
import { Places } from './traces/places'
import { Travel, type TravelOptions } from './travel/travel'

export interface RecordOptions extends SecretOptions {
  /** What the panel calls the store. */
  name?: string
  /** The budget for history, which does not count the state itself. 64 MB by default. */
  maxBytes?: number
  /** Records the source line of each call and write from the start, which slows them. */
  traces?: boolean
  /** Also records the page's inputs, requests, routes, errors and renders. An open panel does so by itself. */
  page?: boolean | PageOptions
}

export interface PageOptions {
  /** Keeps the values in a query string. Redaction still applies to them. */
  queryValues?: boolean
  /** Keeps all that a browser test needs: query values, bodies, typed text, and storage at the start. */
  values?: boolean
  /** Also records the screen, with all the text on it and in its fields. Redaction still applies. */
  screen?: boolean
}

/** Who found a store in a page. What the extension begins ends when it detaches, so no store of the app's joins that. */
export type Finder = 'app' | 'extension'

export class Recorder {
  readonly mode = new Mode()
  readonly stores = new Stores()
  readonly history: History
  readonly graph: Graph
  readonly tracker: WriteTracker
  readonly journal: Journal
  readonly travel: Travel
  readonly late = new LateModules(this)
  readonly places: Places
  readonly redaction: Redaction
  fault: string | undefined
  /** Set on a page's recorder: takes in one more store, unless that belongs to another copy of Vue. */
  admit: ((store: object, name: string, by: Finder) => boolean) | undefined
  /** Set while the screen is recorded: adds its images and fonts to the history. */
  beforeExport: (() => Promise<unknown>) | undefined
  private readonly hooks: RecorderHooks
  private readonly disconnects = new Map<Member, Undo>()
  /** For each store that has left: how to hear of its objects again. */
  private readonly unmutes = new WeakMap<object, Undo>()

  /** `scanOnly` stands in for a Vue that cannot be tapped. */
  constructor(first: Source, name: string, scanOnly = false) {
    const { mode, stores } = this
    const member = stores.add(first, name)
    const tracker = (this.tracker = new WriteTracker(
      first,
      () => stores.root(),
      {
        beforeDirectWrite: (raw, key) => journal.beforeDirectWrite(raw, key),
        afterDirectWrites: () => (travel.visits.moveLateWrites(), journal.mark()),
        beforeOtherWrite: (raw) => otherWrites.note(raw),
        failed: (error) => this.fail(error),
      },
      scanOnly,
    ))
    this.graph = tracker.graph
    const observer = tracker.tap ? 'tap' : 'scan'
    const history = (this.history = new History(
      {
        id: randomId(),
        name,
        store: member.info.kind,
        lacks: member.info.lacks,
        startedAt: Date.now(),
        origin: 'start',
        observer,
      },
      stores.modules(),
      tracker.graph,
      (work) =>
        soon(() => {
          try {
            work()
          } catch (error) {
            this.fail(error)
          }
        }),
    ))
    this.places = new Places(history)
    const redaction = (this.redaction = new Redaction(this))
    tracker.onValue = (raw, key, value) => redaction.learnWrite(raw, key, value)
    const { holdings } = this.graph
    holdings.isPresent = () => mode.is !== 'past' && mode.is !== 'echo'
    history.afterRestart = () => {
      holdings.stale = true
      if (/^(clear|load)$/.test(history.info.origin)) this.travel.routes.forget()
    }
    const journal: Journal = (this.journal = new Journal(mode, history, tracker, (error) =>
      this.fail(error),
    ))
    const otherWrites: OtherWrites = new OtherWrites(mode, journal, stores)
    const travel: Travel = (this.travel = new Travel(this))
    journal.onRegistered = (path) => this.late.arrive(path)
    this.hooks = {
      journal,
      travel: travel.visits,
      getters: new GetterLog(mode, history, journal, tracker),
      vue: tracker.vue,
      state: {
        holds: (raw) => (journal.mark(), !!this.graph.get(raw)),
        knows: (raw) => !!this.graph.unitOf(raw),
        isPresent: (raw) => !!this.graph.unitOf(raw)?.holders,
        hearRefsLike: (ref) => tracker.tap?.hearRefsLike(ref),
        mute: (value) => {
          const unmute = this.graph.mute(value)
          return () => (journal.flush(), unmute(), journal.flush())
        },
        pin: (holder, key, value, onOther) => {
          const target = this.graph.get(holder)
          if (target && this.graph.pin(target, key, value, onOther)) history.resend()
        },
        resend: () => history.resend(),
      },
    }
    this.connect(member)
  }

  /** Records one more store from now on. */
  add(store: Source, wanted: string): Member {
    const { stores, journal } = this
    const endWork = this.travel.visits.beginWork()
    try {
      this.nest()
      const name = freeName(stores, wanted)
      let member: Member | undefined
      const describe = (): ModuleInfo[] => (member ? store.modules().map(member.describe) : [])
      journal.change({ kind: 'module', change: 'register', module: [name], describe }, () => {
        ;(member = stores.add(store, name)).moveUnder(name)
        stores.onNewRoot!(name)
        stores.roots![name] = member.root
        this.unmutes.get(store.storeOf([]) as object)?.()
        this.connect(member)
      })
      journal.addToBaseline()
      return member!
    } finally {
      endWork()
    }
  }

  /** Ends the recording of a store that `add` took in. Its entries stay, and travel leaves it alone. */
  remove(member: Member): void {
    const { path, describe } = member
    this.travel.goTo(null)
    const sides = [member.source.modules().map(describe), []]
    this.journal.change(
      { kind: 'module', change: 'unregister', module: path, describe: () => sides.shift()! },
      () => {
        this.disconnects.get(member)!()
        this.disconnects.delete(member)
        this.stores.remove(member)
      },
    )
    this.unmutes.set(member.source.storeOf([]) as object, this.graph.mute(member.root as object))
  }

  rename(member: Member, name: string): void {
    if (name !== member.name) rename(this, member, name)
  }

  get stopped(): boolean {
    return this.mode.is === 'stopped'
  }

  configure({ maxBytes, traces, redact, reveal, redactDefaults }: RecordOptions): void {
    const { history } = this
    if (maxBytes !== undefined && !(typeof maxBytes === 'number' && maxBytes > 0)) {
      throw new RangeError(`maxBytes must be a number above 0, but is ${String(maxBytes)}.`)
    }
    if (redact !== undefined || reveal !== undefined || redactDefaults !== undefined)
      this.redact(checkSecretOptions({ redact, reveal, redactDefaults }))
    if (traces !== undefined) this.setTraces(traces)
    if (maxBytes !== undefined) history.maxBytes = Math.min(maxBytes, Number.MAX_SAFE_INTEGER)
    if (this.mode.cursor === null && !this.journal.writing) history.trim()
    history.changed()
  }

  /** Adds to what is hidden, in the entries so far too. */
  redact(more: Hidden): void {
    this.redaction.add(more)
    this.history.resend()
  }

  status(): Status {
    const { history, journal } = this
    return {
      cursor: this.mode.cursor,
      heldWatchers: this.travel.heldWatchers || undefined,
      paused: this.mode.paused,
      traces: journal.traces,
      breakpoints: Array.from(this.tracker.breakpoints.values(), ({ slot }) => slot),
      bytes: history.bytes,
      maxBytes: history.maxBytes,
      fault: this.fault,
    }
  }

  travelTo(seq: number, options?: TravelOptions): void {
    const { history } = this
    this.checkRunning()
    this.journal.mark()
    if (!Number.isInteger(seq) || seq < 0 || seq > history.newest) {
      throw new RangeError(
        `There is no entry ${String(seq)}. Travel to 0, or to a seq up to ${history.newest}.`,
      )
    }
    if (seq > 0 && seq < history.oldest) {
      const why = history.entry(history.oldest)?.details?.tooLarge
        ? `entry ${history.oldest} was too large to step back across`
        : 'it has been evicted'
      throw new RangeError(
        `The state after entry ${seq} is no longer held: ${why}. The oldest is ${history.oldest}.`,
      )
    }
    this.travel.goTo(Math.max(seq, history.oldest), options)
  }

  pause(paused: boolean): void {
    this.journal.flush()
    this.mode.pause(paused)
  }

  setTraces(on: boolean): void {
    this.journal.traces = on
    this.places.follow(on)
  }

  continueFromHere(origin?: 'replay'): void {
    continueFromHere(this, origin)
  }

  replay(skip: readonly number[]): ReplayReport {
    return replay(this, skip, (mismatch, at) => describeMismatch(this, mismatch, at))
  }

  *load(file: string | ArrayBuffer | ArrayBufferView, options?: LoadOptions): Job<Loss[]> {
    return yield* loadRecording(this, yield* this.read(file), options)
  }

  /** A file's recording, in the shape in which this recorder can load it. */
  *read(file: string | ArrayBuffer | ArrayBufferView): Job<Recording> {
    const recording = yield* readRecording(file)
    this.checkRunning()
    // The page may yet make the file's other stores.
    const isOfPage =
      this.admit && !recording.onlyStore && recording.storeAt([this.stores.members[0]!.name])
    if (isOfPage) this.travel.visits.inPresent(() => this.nest())
    const fitted = fitFile(recording, this.stores)
    this.stores.expect(fitted.modulesAt(fitted.newest).map(({ path }) => path))
    return fitted
  }

  clear(): void {
    this.travel.goTo(null)
    this.journal.flush()
    this.history.startAgain('clear', 0)
  }

  export(): string {
    this.journal.scan()
    const text = finish(writeRecording(finish(replicate(new Reader(this)))))
    this.redaction.warnBeforeExport()
    return text
  }

  /** The last panel has closed. */
  release(): void {
    if (this.stopped) return
    this.tracker.breakpoints.clear()
    this.setTraces(false)
    this.travel.goTo(null)
  }

  stop(): void {
    if (this.stopped) return
    if (!this.travel.visits.isInCall) this.travel.goTo(null)
    this.journal.flush()
    this.halt()
  }

  checkRunning(): void {
    if (this.stopped) throw new Error(this.fault ?? 'The recorder has been stopped.')
  }

  private nest(): void {
    this.journal.flush()
    nest(this)
  }

  private connect(member: Member): void {
    this.tracker.hear(member.source)
    this.journal.findsActions ||= !!member.info.lacks.mutations
    this.disconnects.set(member, member.connect(this.hooks))
    this.tracker.vue.learn()
  }

  private fail(error: unknown): void {
    if (this.stopped) return
    this.fault = `Recording has stopped. ${error instanceof Error ? error.message : String(error)}`
    console.warn(`[treeline] ${this.fault}`)
    this.halt()
  }

  private halt(): void {
    this.mode.stop()
    // The echoes of the return must still be taken back.
    this.travel.whenHome(() => {
      undoAll([...this.disconnects.values()])()
      this.journal.running.close()
      this.tracker.close()
      this.redaction.close()
    })
    this.history.changed()
  }
}
