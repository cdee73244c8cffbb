/**
 * Keeps the budget true. While the history holds the app's own objects, it is in doubt by the most
 * that V8 may spend on them beyond their charge. When the budget has no room for that, the oldest
 * entries let go of their objects, or pay that most.
 */
import type { ArchiveListener } from '../../shadow/archive/archive'
import type { Graph } from '../../shadow/graph'
import type { Turnover } from '../../shadow/holdings'
import type { Tracked } from '../../shadow/patch'
import type { Unit } from '../../shadow/units'
import { archiveSnapshot, keepObjectsOf, spareBytesOf } from './archive-snapshot'
import { storedPatchesOf, type LiveEntry } from './entry'
import { isSnapshot, type Snapshot } from './snapshot'

/** The doubt that a full history may have, as a share of its budget. The newest objects stay. */
const MOST_DOUBT = 1 / 8
/** What a place in the queue holds. */
const WAITING_BYTES = 300

interface History {
  readonly bytes: number
  readonly maxBytes: number
  readonly beforeLoss: (() => void) | undefined
  entry(seq: number): LiveEntry | undefined
  holds(entry: LiveEntry): boolean
  charge(entry: LiveEntry, bytes: number): void
}

interface Waiting {
  readonly entry: LiveEntry
  readonly doubt: number
  /** What the entry's patches moved, or its payload, its result or its error. */
  readonly held: Turnover | Snapshot
}

export class Archiver implements ArchiveListener {
  isMarked = (_raw: object): boolean => false
  private queue: Waiting[] = []
  private next = 0
  private doubt = 0
  /** What has been asked for since it was archived. */
  private lent:
    { units: Map<Unit, number>; bases: Tracked[]; snapshots: Map<Snapshot, LiveEntry> } | undefined

  constructor(
    private readonly history: History,
    private readonly graph: Graph,
    private readonly soon: (work: () => void) => void,
  ) {
    graph.archive.listener = this
  }

  addPatches(entry: LiveEntry, turnover: Turnover): void {
    this.add({ entry, doubt: WAITING_BYTES + turnover.spare, held: turnover })
  }

  /** `held` is what `takeSnapshot` gave. */
  addValue(entry: LiveEntry, held: unknown): void {
    if (typeof held === 'object' && isSnapshot(held))
      this.add({ entry, doubt: WAITING_BYTES + spareBytesOf(held), held })
  }

  makeRoom(): void {
    const { history } = this
    if (!this.isDue) return
    history.beforeLoss?.()
    while (this.isDue) {
      const { entry, doubt, held } = this.queue[this.next]!
      this.queue[this.next++] = undefined!
      this.doubt -= doubt
      history.charge(entry, isSnapshot(held) ? this.value(entry, held) : this.patches(entry, held))
    }
    if (this.next > this.queue.length / 2) this.keepWaiting(() => true)
  }

  /** Call it when entries have gone, or have lost what they held. */
  keepWaiting(keep: (entry: LiveEntry, held: unknown) => boolean): void {
    this.queue = this.queue.slice(this.next).filter(({ entry, held }) => keep(entry, held))
    this.next = 0
    this.doubt = this.queue.reduce((sum, { doubt }) => sum + doubt, 0)
  }

  restored(unit: Unit, payer: number): void {
    this.lend().units.set(unit, payer)
  }

  baseRestored(target: Tracked): void {
    this.lend().bases.push(target)
  }

  private get isDue(): boolean {
    const { bytes, maxBytes } = this.history
    return this.doubt > maxBytes * MOST_DOUBT && bytes + this.doubt > maxBytes
  }

  private add(waiting: Waiting): void {
    if (!this.history.holds(waiting.entry)) return
    this.queue.push(waiting)
    this.doubt += waiting.doubt
  }

  /** Each of these two gives the change in what the entry weighs. */
  private patches(entry: LiveEntry, turnover: Turnover): number {
    const { archive, holdings } = this.graph
    // What brings a module back in a rewind holds its state.
    if (entry.kind === 'module') for (const unit of turnover.left) archive.keepUnit(unit)
    for (const patch of storedPatchesOf(entry)) archive.point(patch)
    archive.add(turnover.left, () => entry.seq)
    return holdings.weighAgain(turnover) - turnover.bytes
  }

  private value(entry: LiveEntry, snapshot: Snapshot): number {
    const { bytes, tapes } = snapshot
    const archived = this.archive(entry, snapshot)
    if (archived === undefined) return spareBytesOf(snapshot)
    for (const tape of tapes ?? []) if (tape.paidBy === entry.seq) tape.paidBy = undefined
    return (snapshot.bytes = archived) - bytes
  }

  private archive(entry: LiveEntry, snapshot: Snapshot): number | undefined {
    const onRestored = (): void => void this.lend().snapshots.set(snapshot, entry)
    const bytes = archiveSnapshot(snapshot, this.graph, this.isMarked, onRestored)
    if (bytes === undefined) keepObjectsOf(snapshot, this.graph)
    return bytes
  }

  private lend(): NonNullable<Archiver['lent']> {
    if (!this.lent) this.soon(() => this.archiveAgain())
    return (this.lent ??= { units: new Map(), bases: [], snapshots: new Map() })
  }

  /** What has been marked or written meanwhile cannot go again, and is paid for. */
  private archiveAgain(): void {
    const { history, graph } = this
    const { units, bases, snapshots } = this.lent!
    // First these, which may restore more units.
    snapshots.forEach((entry, snapshot) => {
      if (this.archive(entry, snapshot) === undefined && history.holds(entry))
        history.charge(entry, snapshot.bytes + spareBytesOf(snapshot))
    })
    for (const target of bases) graph.archive.pointBase(target)
    this.lent = undefined
    graph.archive.add(units.keys(), (unit) => units.get(unit)!)
    units.forEach((payer, unit) => {
      const entry = !unit.archived && !unit.holders && history.entry(payer)
      if (entry) history.charge(entry, graph.holdings.mostBytesOf([unit]))
    })
  }
}
