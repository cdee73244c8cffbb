/** Knows which render changed each node, by taking the mutation records as each one begins and ends. */
import type { FrameRender, NodeChange } from '../../model/format/screen'
import { soon } from '../recorder/context/echo'
import { nextOrder } from '../recorder/history/ids'
import { nameOf, type Instance } from '../vue/components'
import type { Source } from './read-node'

export class Draws {
  /** For each render that is running, outermost first: what it had changed before an inner one began. */
  private readonly running: (Node[] | undefined)[] = []
  /** Null for a node that several renders have touched, or a script, as it is not known who did what. */
  private readonly drawnBy = new Map<Source, FrameRender | null>()
  /** The rows of a list share one. */
  private last: { type: object; render: FrameRender } | undefined
  private isDue = false

  /** The observer will not tell of records that were taken from it, so `onMutated` is called in its place. */
  constructor(
    private readonly takeMutated: () => Node[] | undefined,
    private readonly onMutated: () => void,
  ) {}

  begin(): void {
    const { running } = this
    const nodes = this.take()
    const outer = running.length - 1
    if (nodes && outer < 0) nodes.forEach((node) => this.drawnBy.set(node, null))
    else if (nodes) for (const node of nodes) (running[outer] ??= []).push(node)
    running.push(undefined)
  }

  /** Only a render that recorded state caused has a tally. */
  end(instance: Instance, tally: { id: number | undefined } | undefined): void {
    const earlier = this.running.pop()
    const later = this.take()
    if (!earlier && !later) return
    const id = tally && (tally.id ??= nextOrder())
    if (this.last?.type !== instance.type || this.last.render.render !== id)
      this.last = { type: instance.type, render: { component: nameOf(instance), render: id } }
    const { render } = this.last
    for (const node of [...(earlier ?? []), ...(later ?? [])]) {
      const known = this.drawnBy.get(node)
      this.drawnBy.set(node, known === undefined || known === render ? render : null)
    }
  }

  /** Gives each change its `by`, and returns the renders that those name. */
  attribute(changes: Map<Source, NodeChange>): FrameRender[] {
    const renders = new Map<FrameRender, number>()
    for (const [source, render] of this.drawnBy) {
      const change = changes.get(source)
      if (!change || !render) continue
      if (!renders.has(render)) renders.set(render, renders.size)
      change.by = renders.get(render)
    }
    return [...renders.keys()]
  }

  forget(): void {
    this.drawnBy.clear()
    this.isDue = false
  }

  private take(): Node[] | undefined {
    const nodes = this.takeMutated()
    if (nodes && !this.isDue) soon(this.onMutated)
    this.isDue ||= !!nodes
    return nodes
  }
}
