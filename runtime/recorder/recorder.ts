/** One store's recorder: its parts, and their life. */
import { finish } from '../../model/job'
import type { Status } from '../../model/messages/commands'
import { writeRecording } from '../../model/files/file'
import type { Slot } from '../../model/format/values'
import type { Source } from './source'
import type { LiveEntry } from './history/entry'
import { GetterLog } from './capture/getter-log'
import { History, randomId } from './history/history'
import { Journal } from './capture/journal'
import { writeLive } from './rewrite/live-write'
import { Reader, replicate } from './outbound/reader'
import { reconcileModules } from './rewrite/reconcile'
import { Redaction } from './outbound/redaction/redaction'
import type { Redact } from './outbound/redaction/rules'
import { Travel } from './travel/travel'
import { WriteTracker } from './capture/write-tracker'

export interface RecordOptions {
  /** What the panel calls the store. */
  name?: string
  /** The budget for history, which does not count the state itself. 64 MB by default. */
  maxBytes?: number
  /** What must not leave the page: dotted paths, patterns for keys, or functions of `(path, value)`. */
  redact?: Redact
}

export class Recorder {
  readonly history: History
  readonly tracker: WriteTracker
  readonly journal: Journal
  readonly travel: Travel
  redaction: Redaction | undefined
  fault: string | undefined
  /** By the panel's name for each, with how to clear it. */
  readonly breakpoints = new Map<string, { slot: Slot; clear(): void }>()
  private readonly disconnect: () => void

  /** `scanOnly` stands in for a Vue that cannot be tapped. */
  constructor(
    readonly source: Source,
    name: string,
    scanOnly = false,
  ) {
    const tracker = (this.tracker = new WriteTracker(source, scanOnly))
    const observer = tracker.tap ? 'tap' : 'scan'
    const history = (this.history = new History(
      {
        id: randomId(),
        name,
        store: source.kind,
        startedAt: Date.now(),
        origin: 'start',
        observer,
      },
      source.modules(),
    ))
    const journal = (this.journal = new Journal(history, tracker, (error) => this.fail(error)))
    const travel = (this.travel = new Travel(source, history, journal, tracker))
    this.disconnect = source.connect({
      journal,
      travel,
      getters: new GetterLog(history, journal, tracker),
    })
  }

  get stopped(): boolean {
    return this.journal.stopped
  }

  configure({ name, maxBytes, redact }: RecordOptions): void {
    const { history } = this
    if (name !== undefined && typeof name !== 'string')
      throw new TypeError(`name must be a string, but is ${typeof name}.`)
    if (maxBytes !== undefined && !(typeof maxBytes === 'number' && maxBytes > 0)) {
      throw new RangeError(`maxBytes must be a number above 0, but is ${String(maxBytes)}.`)
    }
    if (redact !== undefined) {
      this.redaction = new Redaction(redact, this.tracker.graph, history, this.redaction)
      history.beforeLoss = () => this.redaction!.learn()
      history.info = { ...history.info, redacted: true }
    }
    if (name !== undefined) history.info = { ...history.info, name }
    if (name !== undefined || redact !== undefined) history.epoch++
    if (maxBytes !== undefined) history.maxBytes = Math.min(maxBytes, Number.MAX_SAFE_INTEGER)
    if (!this.travel.inPast && !this.journal.writing) history.trim()
    history.changed()
  }

  status(): Status {
    const { history, journal } = this
    return {
      cursor: this.travel.cursor,
      paused: journal.paused,
      traces: journal.traces,
      breakpoints: Array.from(this.breakpoints.values(), ({ slot }) => slot),
      bytes: history.bytes,
      maxBytes: history.maxBytes,
      lacks: this.source.lacks,
      fault: this.fault,
    }
  }

  travelTo(seq: number, scanned = false): void {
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
    this.travel.goTo(Math.max(seq, history.oldest), scanned)
  }

  /** Makes the cursor's state the present, and drops what came after. */
  continueFromHere(): void {
    const { travel, history, tracker } = this
    if (travel.cursor === null) throw new Error('The app is in the present already.')
    const isRebound = ({ seq, details }: LiveEntry): boolean =>
      seq > travel.cursor! && details!.change === 'update' && !!details!.setMounted
    if (history.moduleEntries.some(isRebound))
      throw new Error('A hot update has since given a store a new state. Continue from after it.')
    travel.land(travel.cursor, (lent) => {
      history.rename('continue')
      reconcileModules(this, () =>
        lent.forEach((patch) => writeLive(tracker, patch.target.raw, patch)),
      )
    })
  }

  clear(): void {
    this.travel.goTo(null)
    this.journal.flush()
    this.history.rename('clear', 0)
  }

  export(): string {
    this.journal.scan()
    const text = finish(writeRecording(finish(replicate(new Reader(this)))))
    this.redaction?.warnOfUnused()
    return text
  }

  /** The last panel has closed. */
  release(): void {
    if (this.stopped) return
    this.breakpoints.forEach(({ clear }) => clear())
    this.breakpoints.clear()
    this.journal.traces = false
    this.travel.goTo(null)
  }

  stop(): void {
    if (this.stopped) return
    if (this.travel.inPast) this.travel.goTo(null)
    this.journal.flush()
    this.halt()
  }

  checkRunning(): void {
    if (this.stopped) throw new Error(this.fault ?? 'The recorder has been stopped.')
  }

  private fail(error: unknown): void {
    this.fault = `Recording has stopped. ${error instanceof Error ? error.message : String(error)}`
    console.warn(`[treeline] ${this.fault}`)
    this.halt()
  }

  private halt(): void {
    this.journal.stopped = true
    this.disconnect()
    this.tracker.tap?.close()
    this.history.changed()
  }
}
