/** One interface over the tap and the scan: what has been written since the last look. */
import { Graph } from '../../writes/graph'
import { rawOf, type Fields } from '../../writes/kinds'
import type { Patch, Tracked } from '../../writes/patch'
import { dataAt } from '../../writes/content'
import { OTHER, Reactivity } from '../../vue/reactivity'
import { Tap, type WriteKind, type WriteListener } from '../../vue/tap'
import type { Source } from '../source'

/** The extension puts a function here, as DevTools skips a `debugger` in an ignored script. */
const PAUSE = Symbol.for('vuex-treeline.pause')

function pause(): void {
  const stop = (globalThis as { [PAUSE]?: () => void })[PAUSE]
  if (stop) return stop()
  // eslint-disable-next-line no-debugger -- this is "break on write"
  debugger
}

export class WriteTracker implements WriteListener {
  readonly reactivity: Reactivity
  readonly tap: Tap | undefined
  readonly graph: Graph
  /** What the patches of the last `collect` hold. */
  bytes = 0
  /** Set while an entry will take the writes, or the recorder itself makes them. */
  expected = false
  readonly breakpoints = new Map<Tracked, Set<unknown>>()
  breaking = true
  onStrayWrite: () => void = () => {}
  private told = false

  constructor(source: Source, scanOnly: boolean) {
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

  write(raw: object, kind: WriteKind, key: unknown, value: unknown): undefined {
    // A jump is telling Vue of what the copy has already.
    if (!this.breaking && typeof key === 'string' && dataAt(raw as Fields, key) === OTHER) return
    const target = this.graph.get(raw)
    if (!target) return
    this.graph.touch(target, kind, key, value)
    if (this.breakpoints.size && this.breaking) {
      const keys = this.breakpoints.get(target)
      const all = kind === 'clear' || keys?.has(ANY_KEY)
      if (keys && (all || keys.has(rawOf(key)))) pause()
    }
    if (this.expected || this.told) return
    this.told = true
    queueMicrotask(() => {
      this.told = false
      this.onStrayWrite()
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

/** Among a container's breakpoints, stands for all its keys. */
export const ANY_KEY = Symbol('any key')
