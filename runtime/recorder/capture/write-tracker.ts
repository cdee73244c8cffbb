/** Says what has been written since the last look: through the tap, or else by comparing it all. */
import type { Guard } from '../../vue/access'
import { AppVue, type VueUser } from '../../vue/app-vue'
import type { Reactivity } from '../../vue/reactivity'
import { vueBytesWith } from '../../vue/tables'
import { Tap, type WriteKind, type WriteListener } from '../../vue/tap'
import { Graph } from '../../shadow/graph'
import type { LiveState } from '../../shadow/live-write'
import type { Patch, Tracked } from '../../shadow/patch'
import { soon } from '../context/echo'
import type { Source } from '../source'
import { pauseIfHit, type Breakpoint } from './breakpoints'
import type { CaptureObserver } from './observer'
import { announceToAll, isAnyAnnouncing, storeCall, uncollected } from './shared-objects'
import { SignalTracker } from './signal-tracker'

/** What the tracker tells whoever makes the entries. */
export interface WriteEvents {
  /** Before a write that no mutation or change encloses. */
  beforeDirectWrite(raw: object, key: unknown): void
  /** In a microtask after writes that no open entry will take. */
  afterDirectWrites(): void
  /** Before a write to an object that is not in the state, if the source has a use for that. */
  beforeOtherWrite(raw: object): void
  /** A write could not be noted. The app's write goes on. */
  failed(error: unknown): void
}

/** Who takes the writes that come: a mutation or a change, an action's handler, or no open entry. */
export type Writer = 'mutation' | 'action' | 'none'

export class WriteTracker implements WriteListener, LiveState {
  readonly vue: AppVue
  readonly reactivity: Reactivity
  readonly tap: Tap | undefined
  readonly graph: Graph
  readonly signals: SignalTracker
  /** Travel's, which is asked before the app reads or writes while it is in the past. */
  travelGuard: Guard | undefined
  /** Redaction's, which is told of each value that the app writes, even if no patch will hold it. */
  onValue: ((raw: object, key: unknown, value: unknown) => void) | undefined
  observer: CaptureObserver | undefined
  /** By the panel's name for each. */
  readonly breakpoints = new Map<string, Breakpoint>()
  /** What the patches of the last `collect` hold. */
  bytes = 0
  private writer: Writer = 'none'
  private reported = false
  /** The one source that asks to hear of every write. */
  private hearer: Source | undefined

  constructor(
    first: VueUser,
    root: () => unknown,
    private readonly events: WriteEvents,
    scanOnly: boolean,
  ) {
    const { reactivity, dependencies } = (this.vue = new AppVue(first))
    this.reactivity = reactivity
    this.signals = new SignalTracker(this.vue, (raw) => this.signalled(raw))
    this.tap = scanOnly ? undefined : Tap.open(this, (target) => reactivity.reactive(target))
    try {
      this.graph = new Graph(
        root,
        this.tap,
        (value) => this.signals.add(value),
        (raw) => reactivity.reactive(raw),
      )
    } catch (error) {
      this.close()
      throw error
    }
    this.graph.holdings.extras.push(
      vueBytesWith((raw) => reactivity.reactive(raw), dependencies.table),
    )
  }

  /** Makes ready for the kinds of reactive value that a store has. */
  hear(source: Source): void {
    const { tap, vue } = this
    if (source.shallowReactive) tap?.hearProxiesOf(source.shallowReactive)
    if (source.sampleRef) tap?.hearRefsLike(source.sampleRef)
    if (source.beforeWrite) this.hearer = source
    if (source.writesElsewhere || source.beforeWrite) tap?.hearOthers(true)
    vue.users.push(source)
  }

  get guard(): Guard | undefined {
    return isAnyAnnouncing() ? undefined : this.travelGuard
  }

  expectWrites(writer: Writer): void {
    this.writer = writer
    storeCall.open = writer !== 'none'
    this.tap?.keepListener(writer === 'none' ? undefined : this)
  }

  /** Runs work that tells Vue of changes which the copies have already. */
  announce(work: () => void): void {
    try {
      announceToAll(this.report, work)
    } finally {
      this.signals.listenAgain()
    }
  }

  write(raw: object, kind: WriteKind, key: unknown, value: unknown): undefined {
    try {
      if (isAnyAnnouncing()) return
      this.hearer?.beforeWrite!(raw, kind, key, value)
      this.note(raw, kind, key, value)
    } catch (error) {
      this.events.failed(error)
    }
  }

  private note(raw: object, kind: WriteKind, key: unknown, value: unknown): void {
    if (kind === 'set') this.onValue?.(raw, key, value)
    const target = this.graph.get(raw)
    if (!target) {
      const ref = this.graph.refTo(raw, key)
      return ref && this.note(ref.raw, 'set', 'value', value)
    }
    if (target.isMuted) return
    if (this.writer !== 'mutation') this.noteDirect(raw, key)
    this.observer?.beforeWrite(target, kind, key, value)
    this.graph.touch(target, kind, key, value)
    if (target.kind === 'ref') this.signals.written(raw)
    if (this.breakpoints.size) pauseIfHit(this.breakpoints.values(), target, kind, key)
  }

  writeElsewhere(raw: object, kind: WriteKind, key: unknown, value: unknown): void {
    if (isAnyAnnouncing()) return
    try {
      this.hearer?.beforeWrite!(raw, kind, key, value)
    } catch (error) {
      this.events.failed(error)
    }
    this.events.beforeOtherWrite(raw)
  }

  collect(): Patch[] | undefined {
    const { graph } = this
    this.signals.touch(graph)
    if (this.tap) {
      const patches = graph.collect()
      this.bytes = graph.bytes
      return patches
    }
    return this.scan([])
  }

  close(): void {
    this.tap?.close()
    this.signals.stop()
    this.vue.close()
  }

  /** Compares the whole state, and `others`, with their copies. */
  scan(others: Tracked[]): Patch[] | undefined {
    const { graph } = this
    graph.touchAll([graph.holder, ...others])
    const patches = graph.collect()
    this.bytes = graph.bytes
    if (!patches) return undefined
    const { turnover } = graph.holdings
    // An object that has come back may have changed while it was away.
    graph.touchAll([graph.holder])
    const more = graph.collect() ?? []
    this.bytes += graph.bytes
    graph.holdings.turnover = turnover
    return patches.concat(more)
  }

  private signalled(raw: object): boolean {
    if (!isAnyAnnouncing() && this.writer !== 'mutation') this.noteDirect(raw, undefined)
    const target = this.observer && !isAnyAnnouncing() && this.graph.get(raw)
    if (target) this.observer!.beforeWrite(target, 'clear', undefined, undefined)
    return !isAnyAnnouncing()
  }

  private noteDirect(raw: object, key: unknown): void {
    this.events.beforeDirectWrite(raw, key)
    if (this.writer !== 'none' || this.reported) return
    this.reported = true
    uncollected.add(this.report)
    soon(this.report)
  }

  private readonly report = (): void => {
    uncollected.delete(this.report)
    this.reported = false
    this.events.afterDirectWrites()
  }
}
