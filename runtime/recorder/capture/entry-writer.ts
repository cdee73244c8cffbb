/** Adds entries to the history, with their patches and values, and keeps each within the budget. */
import type { KnownEntry } from '../../../model/format/entries'
import type { ModulePath } from '../../../model/format/modules'
import { rawOf } from '../../vue/marks'
import type { Tape } from '../../shadow/packs/tape'
import type { Patch, Tracked } from '../../shadow/patch'
import { addDetails, addPatches, newEntry, type LiveEntry } from '../history/entry'
import type { History } from '../history/history'
import { nextOrder } from '../history/ids'
import { bytesHeld, isSnapshot, MISSING, takeSnapshot } from '../history/snapshot'
import { weaken } from '../history/weak-parts'
import type { ModeView } from '../mode'
import { stackNow } from '../traces/stack'
import type { WriteTracker } from './write-tracker'

/** Bounds what a raw state object in a payload adds to a commit. The rest waits for a scan. */
const MOST_RESCANNED = 100

export class EntryWriter {
  /** Whether each entry gets its caller's stack. */
  traces = false
  /** State objects that a held value had raw, so that Vue would miss a write to them. */
  private passedRaw: Tracked[] | undefined

  constructor(
    private readonly mode: ModeView,
    private readonly history: History,
    private readonly tracker: Pick<WriteTracker, 'graph' | 'bytes' | 'observer'>,
  ) {
    tracker.graph.holdings.onTapeLeft = (tape) => this.refund(tape)
  }

  add(
    kind: KnownEntry['kind'],
    cause: number | undefined,
    type?: string,
    path?: string,
    from?: ModulePath,
  ): LiveEntry {
    const { history } = this
    const row = { seq: history.newest + 1, kind, time: history.now(), cause, type, path, from }
    const entry = newEntry(row, nextOrder())
    if (this.mode.is === 'stopped') return entry
    history.add(entry)
    if (this.mode.cursor !== null) addDetails(entry, { whileInPast: true })
    if (this.traces && kind !== 'write' && kind !== 'gap') this.addTrace(entry, stackNow())
    // Last, as it may wake the history's listeners, which look at each entry once.
    this.tracker.observer?.added(entry)
    return entry
  }

  addTrace(entry: LiveEntry, trace: string | undefined): void {
    if (trace) this.history.charge(addDetails(entry, { trace }), trace.length)
  }

  /** `patches` are those of the tracker's last `collect`. */
  addPatches(entry: LiveEntry, patches: Patch[]): void {
    const { history } = this
    addPatches(entry, patches)
    history.charge(entry, this.tracker.bytes)
    const turnover = this.tracker.graph.holdings.takeTurnover()
    if (turnover) history.archiver.addPatches(entry, turnover)
    if (entry.bytes <= history.maxBytes) return
    const payloadBytes = bytesHeld(entry.payload)
    if (entry.bytes - payloadBytes > history.maxBytes)
      return this.mode.is === 'rewriting' ? undefined : history.foldTooLarge(entry)
    history.archiver.keepWaiting((each, held) => each !== entry || held !== entry.payload)
    entry.payload = MISSING
    history.charge(entry, -payloadBytes)
  }

  /** Takes a snapshot that counts against the budget. */
  hold(value: unknown, entry?: LiveEntry): unknown {
    const { history } = this
    const taken = takeSnapshot(value, this.isKnown, history.maxBytes, this.tracker.graph)
    const held = isSnapshot(taken) && !taken.whole ? MISSING : weaken(taken)
    if (held === MISSING || bytesHeld(held) > history.maxBytes) {
      history.onTooLarge?.(taken)
      return MISSING
    }
    if (!entry || !history.holds(entry)) return held
    history.charge(entry, bytesHeld(held))
    history.archiver.addValue(entry, held)
    return held
  }

  /** `held` is what `hold` gave, which an earlier payload may share in part. */
  setPayload(entry: LiveEntry, held: unknown): void {
    if (held === undefined) return
    entry.payload = held
    this.history.onPayload?.()
    if (typeof held !== 'number') this.history.charge(entry, bytesHeld(held))
    if (typeof held !== 'object' || !isSnapshot(held)) return
    this.history.archiver.addValue(entry, held)
    for (const tape of held.tapes ?? []) {
      this.refund(tape)
      tape.paidBy = entry.seq
    }
  }

  /** A tape is freed only with the last entry that holds it, so that one alone pays for it. */
  private refund(tape: Tape): void {
    const payer = tape.paidBy === undefined ? undefined : this.history.entry(tape.paidBy)
    tape.paidBy = undefined
    if (!payer || !isSnapshot(payer.payload) || !payer.payload.tapes?.has(tape)) return
    payer.payload.bytes -= tape.weight.bytes
    this.history.charge(payer, -tape.weight.bytes)
  }

  /** Has the next `collect` compare the state objects that were passed raw. False if there are none. */
  touchPassedRaw(): boolean {
    if (this.passedRaw) this.tracker.graph.touchAll(this.passedRaw, MOST_RESCANNED)
    return this.passedRaw !== undefined
  }

  forgetPassedRaw(): void {
    this.passedRaw = undefined
  }

  private readonly isKnown = (object: object): boolean => {
    const { graph } = this.tracker
    if (!graph.unitOf(object)) return false
    if (rawOf(object) === object) (this.passedRaw ??= []).push(graph.get(object)!)
    return true
  }
}
