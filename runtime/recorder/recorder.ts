/** One store's recorder. It joins the parts, which know nothing of it. */
import { readRecording, writeRecording } from '../../model/files/file'
import { finish, type Job } from '../../model/job'
import type { Loss, ReplayReport, Status } from '../../model/messages/commands'
import { checkRedact, type Redact } from '../../model/redaction/rules'
import { Graph } from '../writes/graph'
import { lacksOf, type Lacks } from '../../model/format/abilities'
import { seesAwaiters } from './context/call-sites'
import { GetterLog } from './capture/getter-log'
import { Journal } from './capture/journal'
import { OtherWrites } from './capture/other-writes'
import { WriteTracker } from './capture/write-tracker'
import { History } from './history/history'
import { pageOrder, randomId } from './history/page-order'
import { Mode } from './mode'
import { Reader, replicate } from './outbound/reader'
import { Redaction, type Hidden } from './outbound/redaction/redaction'
import { PLACE_BYTES } from './outbound/redaction/secret-places'
import { describeMismatch } from './outbound/replay-difference'
import { continueFromHere } from './rewrite/continue'
import { loadRecording, type LoadOptions } from './rewrite/load'
import { LateModules } from './rewrite/load/late-modules'
import { replay } from './rewrite/replay'
import type { Source } from './source'
import { Places } from './traces/places'
import { Travel, type TravelOptions } from './travel/travel'

export interface RecordOptions {
  /** What the panel calls the store. */
  name?: string
  /** The budget for history, which does not count the state itself. 64 MB by default. */
  maxBytes?: number
  /** What must not leave the page: dotted paths, patterns for keys, or functions of `(path, value)`. */
  redact?: Redact
  /** Also records the page's inputs, requests, routes, errors and renders. An open panel does so by itself. */
  page?: boolean | PageOptions
}

export interface PageOptions {
  /** Keeps the values in a query string. Redaction still applies to them. */
  queryValues?: boolean
}

/** A store with no mutations has no context to carry a cause, so only the engine's stack can. */
function lacksHere({ lacks }: Source): Lacks {
  if (!lacks.mutations || seesAwaiters()) return lacks
  const asyncCauses =
    'This browser does not say which action is running after an await, so later writes stand by themselves.'
  return { ...lacks, asyncCauses }
}

export class Recorder {
  readonly mode = new Mode()
  readonly history: History
  readonly graph: Graph
  readonly tracker: WriteTracker
  readonly journal: Journal
  readonly travel: Travel
  readonly late = new LateModules(this)
  readonly places: Places
  redaction: Redaction | undefined
  fault: string | undefined
  private readonly disconnect: () => void

  /** `scanOnly` stands in for a Vue that cannot be tapped. */
  constructor(
    readonly source: Source,
    name: string,
    scanOnly = false,
  ) {
    const { mode } = this
    const tracker = (this.tracker = new WriteTracker(
      source,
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
        store: source.kind,
        lacks: lacksHere(source),
        page: pageOrder().page,
        startedAt: Date.now(),
        origin: 'start',
        observer,
      },
      source.modules(),
    ))
    this.places = new Places(history)
    const { holdings } = this.graph
    holdings.isPresent = () => mode.is !== 'past' && mode.is !== 'echo'
    history.afterRestart = () => (holdings.stale = true)
    const journal: Journal = (this.journal = new Journal(
      mode,
      history,
      tracker,
      (error) => this.fail(error),
      !!source.lacks.mutations,
    ))
    const otherWrites: OtherWrites = new OtherWrites(mode, journal, source)
    const travel: Travel = (this.travel = new Travel(source, mode, history, journal, tracker))
    journal.onRegistered = (path) => this.late.arrive(path)
    this.disconnect = source.connect({
      journal,
      travel: travel.visits,
      getters: new GetterLog(mode, history, journal, tracker),
      vue: tracker.vue,
      state: {
        holds: (raw) => (journal.mark(), !!this.graph.get(raw)),
        pin: (holder, key, value, onOther) => {
          const target = this.graph.get(holder)
          if (target && this.graph.pin(target, key, value, onOther)) history.resend()
        },
        resend: () => history.resend(),
      },
    })
    tracker.vue.learn()
  }

  get stopped(): boolean {
    return this.mode.is === 'stopped'
  }

  configure({ name, maxBytes, redact }: RecordOptions): void {
    const { history } = this
    if (name !== undefined && typeof name !== 'string')
      throw new TypeError(`name must be a string, but is ${typeof name}.`)
    if (maxBytes !== undefined && !(typeof maxBytes === 'number' && maxBytes > 0)) {
      throw new RangeError(`maxBytes must be a number above 0, but is ${String(maxBytes)}.`)
    }
    if (redact !== undefined) this.redact({ rules: checkRedact(redact), secrets: [] })
    if (name !== undefined) {
      history.info = { ...history.info, name }
      history.epoch++
    }
    if (maxBytes !== undefined) history.maxBytes = Math.min(maxBytes, Number.MAX_SAFE_INTEGER)
    if (this.mode.cursor === null && !this.journal.writing) history.trim()
    history.changed()
  }

  /** Adds to what is hidden, in the entries so far too. */
  redact(more: Hidden): void {
    const { history, redaction: earlier } = this
    this.redaction = new Redaction(this, earlier ? [earlier.hidden(), more] : [more])
    if (!earlier) {
      // At once, as a call's handlers, which name its arguments, may be gone by the next export.
      const learn = (): void => this.redaction!.learn()
      history.listeners.add((history.beforeLoss = learn))
      history.onTooLarge = (taken) => this.redaction!.learnSnapshot(taken)
      this.tracker.onValue = (raw, key, value) => this.redaction!.learnWrite(raw, key, value)
      this.graph.holdings.extras.push(() => PLACE_BYTES)
    }
    history.info = { ...history.info, redacted: true }
    history.epoch++
    history.changed()
  }

  status(): Status {
    const { history, journal } = this
    return {
      cursor: this.mode.cursor,
      paused: this.mode.paused,
      traces: journal.traces,
      breakpoints: Array.from(this.tracker.breakpoints.values(), ({ slot }) => slot),
      bytes: history.bytes,
      maxBytes: history.maxBytes,
      lacks: lacksOf(history.info),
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
    const recording = yield* readRecording(file)
    this.checkRunning()
    return yield* loadRecording(this, recording, options)
  }

  clear(): void {
    this.travel.goTo(null)
    this.journal.flush()
    this.history.startAgain('clear', 0)
  }

  export(): string {
    this.journal.scan()
    const text = finish(writeRecording(finish(replicate(new Reader(this)))))
    this.redaction?.warnBeforeExport()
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
      this.disconnect()
      this.journal.running.close()
      this.tracker.close()
    })
    this.history.changed()
  }
}
