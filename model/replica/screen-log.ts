import {
  applyChange,
  ROOT,
  wholeChange,
  type NodeChange,
  type ScreenFile,
  type ScreenFrame,
  type ScreenNode,
} from '../format/screen'
import { append, countWhile } from '../lists'
import { bytesOfText } from '../text-bytes'

const FRAME_BYTES = 160
const CHANGE_BYTES = 140

/** An estimate of the heap that it takes. */
export function bytesOfFrame({ nodes }: Pick<ScreenFrame, 'nodes'>): number {
  let bytes = FRAME_BYTES
  for (const { text, typed, picture, source, attributes, children } of nodes) {
    bytes += CHANGE_BYTES + 8 * (children?.length ?? 0)
    for (const each of [text, typed, picture, source]) bytes += bytesOfText(each)
    for (const name in attributes) bytes += 40 + bytesOfText(attributes[name] ?? '')
  }
  return bytes
}

/** Applies frames to `tree`, and gives one that does the same, without the nodes that came and went. */
function merge(tree: Map<number, ScreenNode>, frames: ScreenFrame[]): ScreenFrame {
  const added = new Set<number>()
  const kept = new Set<number>()
  for (const change of frames.flatMap(({ nodes }) => nodes)) {
    const { id } = change
    if (!tree.has(id) && id !== ROOT) added.add(id)
    const node = applyChange(tree.get(id), change)
    if (node) tree.set(id, node)
    if (node && !added.has(id)) kept.add(id)
  }
  if (frames.length === 1) return frames[0]!
  for (const id of kept)
    for (const child of tree.get(id)!.children)
      if (added.has(child) && tree.has(child)) kept.add(child)
  const { number, after, time } = frames.at(-1)!
  const nodes = [...kept].map((id) => wholeChange(tree.get(id)!))
  return { number, after, time, merged: true, nodes }
}

export interface DatedChange {
  frame: ScreenFrame
  change: NodeChange
}

/** The recorded screen, as the page and each replica hold it. */
export class ScreenLog {
  /** Oldest first. */
  frames: ScreenFrame[] = []
  files: ScreenFile[] = []
  bytes = 0
  /** Built when a node is first asked for, so a page that nobody looks at does without it. */
  private byNode = new Map<number, DatedChange[]>()
  private indexed = 0

  /** The number of the newest frame, or 0. */
  get newest(): number {
    return this.frames.at(-1)?.number ?? 0
  }

  /** Throws on a frame out of order. */
  add(frame: ScreenFrame): void {
    if (frame.number <= this.newest || frame.after < (this.frames.at(-1)?.after ?? 0))
      throw new Error(`frame ${frame.number} follows frame ${this.newest}`)
    this.frames.push(frame)
    this.bytes += bytesOfFrame(frame)
  }

  addFile(file: ScreenFile): void {
    this.files.push(file)
    this.bytes += file.data.length
  }

  /** The last of the frames that pass. All that pass must come first. */
  lastWhile(passes: (frame: ScreenFrame) => boolean): ScreenFrame | undefined {
    return this.frames[countWhile(this.frames, passes) - 1]
  }

  /** The frames after one number, up to another. */
  between(from: number, to: number): ScreenFrame[] {
    const upTo = (last: number): number => countWhile(this.frames, ({ number }) => number <= last)
    return this.frames.slice(upTo(from), upTo(to))
  }

  /** Those of `ids` that may differ between two frames, given in any order. It takes no longer for a long way. */
  changedBetween(one: number, other: number, ids: Iterable<number>): Set<number> {
    const changed = new Set<number>()
    for (const id of ids) if (this.countOf(id, one) !== this.countOf(id, other)) changed.add(id)
    return changed
  }

  /** A node's changes up to a frame, oldest first. */
  changesOf(id: number, upTo: number): DatedChange[] {
    const count = this.countOf(id, upTo)
    return this.byNode.get(id)?.slice(0, count) ?? []
  }

  nodeAt(id: number, frame: number): ScreenNode | undefined {
    let node: ScreenNode | undefined
    for (const { change } of this.changesOf(id, frame)) node = applyChange(node, change)
    return node
  }

  /** Undefined where no screen was recorded. */
  rootAt(frame: number): ScreenNode | undefined {
    const root = this.nodeAt(ROOT, frame)
    return root?.missing ? undefined : root
  }

  /** Merges the frames before an entry into one, which is then the screen that the entry met. */
  foldBefore(seq: number): void {
    const count = countWhile(this.frames, ({ after }) => after < seq)
    if (count > 1)
      this.keep([merge(new Map(), this.frames.slice(0, count)), ...this.frames.slice(count)])
  }

  /** Of the older frames, leaves one between each entry and the next. False if there were no more. */
  thin(): boolean {
    const { frames } = this
    const runs = new Map<number, ScreenFrame[]>()
    const count = Math.ceil(frames.length * 0.75)
    for (const frame of frames.slice(0, count)) append(runs, frame.after, frame)
    if (runs.size > count / 2) return false
    const tree = new Map<number, ScreenNode>()
    this.keep([...[...runs.values()].map((run) => merge(tree, run)), ...frames.slice(count)])
    return true
  }

  cutAfter(seq: number): void {
    this.keep(this.frames.filter(({ after }) => after <= seq))
  }

  clear(): void {
    this.files = []
    this.keep([])
  }

  /** How many changes a node has had up to a frame. */
  private countOf(id: number, upTo: number): number {
    for (; this.indexed < this.frames.length; this.indexed++) {
      const frame = this.frames[this.indexed]!
      for (const change of frame.nodes) append(this.byNode, change.id, { frame, change })
    }
    return countWhile(this.byNode.get(id) ?? [], ({ frame }) => frame.number <= upTo)
  }

  private keep(frames: ScreenFrame[]): void {
    this.frames = frames
    this.bytes = frames.reduce((sum, frame) => sum + bytesOfFrame(frame), 0)
    for (const { data } of this.files) this.bytes += data.length
    this.byNode = new Map()
    this.indexed = 0
  }
}
