import { lacksOf } from '../format/abilities'
import type { Entry, GetterRun } from '../format/entries'
import { append } from '../lists'
import { ModuleHistory } from './module-history'
import type { ModuleInfo } from '../format/modules'
import { NodeTable } from './node-table'
import { PageLog } from './page-log'
import { ScreenLog } from './screen-log'
import type { Begin, LogEvent, Part, RecordingInfo, UnknownEvent } from '../format/parts'
import { SEVERAL, type RecordedStore } from '../format/stores'
import type { UnknownFields } from '../format/unknown'
import type { Captured, NodeId } from '../format/values'
import type { View } from './view'

/** A getter that reads something outside the store can run for ever with no entry to evict. */
const MOST_RUNS = 400_000

/** A replica of a page's history, or a file's content. */
export class Recording {
  readonly info: RecordingInfo
  /** Oldest first, with consecutive seqs. */
  readonly entries: Entry[] = []
  readonly nodes = new NodeTable()
  /** The range of seqs whose state is held; `oldest` is the baseline's. */
  oldest: number
  newest: number
  /** False until the baseline is whole. */
  ready = false
  /** The page held entries before these, which have not arrived. */
  partial = false
  /** Oldest first. */
  getterRuns: GetterRun[] = []
  /** From a newer Treeline, and kept so that they can be saved again. The fields are a file's own. */
  unknownEvents: UnknownEvent[] = []
  unknownFields: UnknownFields | undefined

  /** Every kind of entry and status of an outcome that it has had, known or not. */
  readonly seen = { kinds: new Set<string>(), statuses: new Set<string>() }
  readonly modules: ModuleHistory
  readonly page = new PageLog()
  readonly screen = new ScreenLog()

  /** Each getter's runs, oldest first. */
  readonly runsByType = new Map<string, GetterRun[]>()
  /** Undefined in a recording of several stores. */
  readonly onlyStore: RecordedStore | undefined
  private readonly effects = new Map<number, Entry[]>()

  constructor({ info, seq, modules }: Begin) {
    this.info = info
    this.oldest = this.newest = seq
    this.modules = new ModuleHistory(modules)
    const { name, store: kind } = info
    this.onlyStore = kind === SEVERAL ? undefined : { name, kind, lacks: lacksOf(info), path: [] }
  }

  get stores(): RecordedStore[] {
    return this.onlyStore ? [this.onlyStore] : [...this.modules.stores.values()]
  }

  /** The store that a module path, or the keys of a state path, lead into. */
  storeAt(keys: readonly unknown[]): RecordedStore | undefined {
    return this.onlyStore ?? this.modules.stores.get(keys[0] as string)
  }

  /** Throws on an entry out of order. */
  take(part: Exclude<Part, Begin>): void {
    if (part.part === 'nodes') part.nodes.forEach((node) => this.nodes.add(node))
    else if (part.part === 'evict') this.evict(part.seq, part.firstRow, part.forget)
    else {
      part.events.forEach((event) => this.takeEvent(event))
      this.ready = true
    }
  }

  entry(seq: number): Entry | undefined {
    return this.entries[seq - (this.entries[0]?.seq ?? 0)]
  }

  /** The nearest seq whose state is held. With none, the newest. */
  nearestHeld(seq: number | null | undefined): number {
    return Math.max(this.oldest, Math.min(this.newest, seq ?? this.newest))
  }

  /** The entries that `seq` caused, oldest first. */
  caused(seq: number): readonly Entry[] {
    return this.effects.get(seq) ?? []
  }

  /** The state just after an entry. */
  at(seq: number): View {
    return this.nodes.view(seq)
  }

  /** A view whose root is a payload, result or error, with state objects as they were at `seq`. */
  captured(captured: Captured, seq: number): View {
    return this.nodes.view(seq, captured)
  }

  /** Parents first. The same array is returned for as long as the modules stay the same. */
  modulesAt(seq: number): readonly ModuleInfo[] {
    return this.modules.at(seq)
  }

  private takeEvent(event: LogEvent): void {
    if (event.event === 'page') return this.page.addEvent(event.happened)
    if (event.event === 'pageRender') return this.page.addRender(event.render)
    if (event.event === 'screen') return this.screen.add(event.screen)
    if (event.event === 'screenFile') return this.screen.addFile(event.screen)
    if (event.event === 'getter') {
      append(this.runsByType, event.run.type, event.run)
      if (this.getterRuns.push(event.run) > MOST_RUNS)
        this.keepRuns(this.getterRuns.slice(-MOST_RUNS / 2))
      return
    }
    if (event.event === 'outcome') {
      const action = this.entry(event.seq)
      if (action?.kind !== 'action') return
      const { payload, ...outcome } = event.outcome
      action.outcome = outcome
      this.seen.statuses.add(outcome.status)
      if (payload) Object.assign(action, { payload, payloadMissing: undefined })
      return
    }
    const { entry } = event
    const last = this.entries.at(-1)?.seq
    if (last === undefined ? entry.seq > this.newest + 1 : entry.seq !== last + 1) {
      throw new Error(`entry ${entry.seq} follows entry ${last ?? this.newest}`)
    }
    this.entries.push(entry)
    this.seen.kinds.add(entry.kind)
    if (entry.kind === 'action' && entry.outcome) this.seen.statuses.add(entry.outcome.status)
    if (entry.cause !== undefined && this.entry(entry.cause))
      append(this.effects, entry.cause, entry)
    if (entry.seq <= this.oldest) return
    this.newest = entry.seq
    entry.patches?.forEach((patch) => this.nodes.patch(entry.seq, patch))
    if (entry.kind === 'module') this.modules.add(entry)
  }

  private keepRuns(runs: GetterRun[]): void {
    this.getterRuns = runs
    this.runsByType.clear()
    for (const run of runs) append(this.runsByType, run.type, run)
  }

  private evict(upTo: number, firstRow: number, forget: NodeId[]): void {
    const seq = Math.min(upTo, this.newest)
    if (seq > this.oldest) {
      this.modules.fold(seq)
      for (let next = this.oldest + 1; next <= seq; next++) {
        this.entry(next)?.patches?.forEach((patch) => this.nodes.fold(patch.node, seq))
      }
      this.oldest = seq
      this.screen.foldBefore(seq)
    }
    const first = Math.min(firstRow, this.oldest + 1)
    const dropped = this.entries.splice(0, Math.max(0, first - (this.entries[0]?.seq ?? first)))
    dropped.forEach((entry) => this.effects.delete(entry.seq))
    if (dropped.length) {
      this.page.dropBefore(first)
      this.keepRuns(this.getterRuns.filter((run) => run.after >= first))
      this.unknownEvents = this.unknownEvents.filter(({ after }) => after >= first)
    }
    forget.forEach((id) => this.nodes.forget(id))
  }
}
