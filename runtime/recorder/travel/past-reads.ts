/** What code of unknown purpose has read of the past, so that a write of its own can find the present. */
import { isObject, type Fields } from '../../objects'
import { rawOf } from '../../vue/marks'
import { liveProp } from '../../shadow/content'
import type { Graph } from '../../shadow/graph'
import type { Tracked } from '../../shadow/patch'
import { storedPatchesOf } from '../history/entry'
import type { History } from '../history/history'

export class PastReads {
  private differing = { cursor: -1, upTo: 0, targets: new Set<Tracked>() }
  /** How each object was last reached. */
  private ways = new WeakMap<object, [holder: Tracked, key: string]>()

  constructor(
    private readonly history: History,
    private readonly graph: Graph,
  ) {}

  /** Whether an object has been written since the cursor. */
  differs(target: Tracked, cursor: number): boolean {
    if (this.differing.cursor !== cursor)
      this.differing = { cursor, upTo: cursor, targets: new Set() }
    const { differing, history } = this
    while (differing.upTo < history.newest) {
      const entry = history.entry(++differing.upTo)
      if (entry) storedPatchesOf(entry).forEach((patch) => differing.targets.add(patch.target))
    }
    return differing.targets.has(target)
  }

  note(holder: Tracked, key: unknown): void {
    const value = typeof key === 'string' && this.valueAt(holder, key)
    if (isObject(value)) this.ways.set(value, [holder, key as string])
  }

  /** With the state at the present: the object that the same keys lead to now. */
  inPresent(target: Tracked, depth = 0): Tracked {
    const [holder, key] = (depth < 100 && this.ways.get(target.raw)) || []
    const now = holder && this.graph.get(this.valueAt(this.inPresent(holder, depth + 1), key!))
    return now?.kind === target.kind ? now : target
  }

  forget(): void {
    this.ways = new WeakMap()
    this.differing.cursor = -1
  }

  private valueAt({ raw, kind }: Tracked, key: string): Fields | undefined {
    return rawOf(liveProp(raw, kind, key)) as Fields | undefined
  }
}
