/** Says what has been written since the last look: through the tap, or else by comparing it all. */
import { dataAt, type Fields } from '../../objects'
import { PLACEHOLDER, Reactivity } from '../../vue/reactivity'
import { Tap, type WriteKind, type WriteListener } from '../../vue/tap'
import { Graph } from '../../writes/graph'
import type { Patch, Tracked } from '../../writes/patch'
import type { Source } from '../source'
import { pauseIfHit, type Breakpoint } from './breakpoints'

/** The app's state: the recorder's copy of it, and the way to the Vue that it belongs to. */
export interface LiveState {
  readonly graph: Graph
  readonly reactivity: Reactivity
}

export class WriteTracker implements WriteListener, LiveState {
  readonly reactivity: Reactivity
  readonly tap: Tap | undefined
  readonly graph: Graph
  /** By the panel's name for each. */
  readonly breakpoints = new Map<string, Breakpoint>()
  /** What the patches of the last `collect` hold. */
  bytes = 0
  private expected = false
  private announcing = false
  private reported = false

  /** `onUnexpected` is called in a microtask after writes that no open entry will take. */
  constructor(
    source: Pick<Source, 'holder' | 'root' | 'shallowReactive'>,
    private readonly onUnexpected: () => void,
    scanOnly: boolean,
  ) {
    const reactivity = (this.reactivity = new Reactivity(source.holder()))
    const makers = [(target: object) => reactivity.reactive(target)]
    if (source.shallowReactive) makers.push(source.shallowReactive)
    this.tap = scanOnly ? undefined : Tap.open(this, makers)
    try {
      this.graph = new Graph(() => source.root(), this.tap)
    } catch (error) {
      this.tap?.close()
      throw error
    }
  }

  /** Says whether an open entry will take the writes that come. */
  expectWrites(expected: boolean): void {
    this.expected = expected
    this.tap?.keepListener(expected ? this : undefined)
  }

  /** Runs work that tells Vue of changes which the copies have already. */
  announce(work: () => void): void {
    this.announcing = true
    try {
      work()
    } finally {
      this.announcing = false
    }
  }

  write(raw: object, kind: WriteKind, key: unknown, value: unknown): undefined {
    const { announcing } = this
    if (announcing && typeof key === 'string' && dataAt(raw as Fields, key) === PLACEHOLDER) return
    const target = this.graph.get(raw)
    if (!target) return
    this.graph.touch(target, kind, key, value)
    if (this.breakpoints.size && !announcing)
      pauseIfHit(this.breakpoints.values(), target, kind, key)
    if (this.expected || this.reported) return
    this.reported = true
    queueMicrotask(() => {
      this.reported = false
      this.onUnexpected()
    })
  }

  collect(): Patch[] | undefined {
    const { graph } = this
    if (this.tap) {
      const patches = graph.collect()
      this.bytes = graph.bytes
      return patches
    }
    return this.scan([])
  }

  /** Compares the whole state, and `others`, with their copies. */
  scan(others: Tracked[]): Patch[] | undefined {
    const { graph } = this
    graph.touchAll([graph.holder, ...others])
    const patches = graph.collect()
    this.bytes = graph.bytes
    if (!patches) return undefined
    // An object that has come back may have changed while it was away.
    graph.touchAll([graph.holder])
    const more = graph.collect() ?? []
    this.bytes += graph.bytes
    return patches.concat(more)
  }
}
