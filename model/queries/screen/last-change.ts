/** When a piece of the screen last changed, and in which render. */
import {
  applyChange,
  type FrameRender,
  type NodeChange,
  type ScreenFrame,
  type ScreenNode,
} from '../../format/screen'
import type { ScreenLog } from '../../replica/screen-log'
import { squeezed } from './tree'

export interface ScreenChange {
  /** `recorded`: it was so in the first frame that has it, and how it came to be is not known. */
  kind: 'text' | 'typed' | 'element' | 'appeared' | 'recorded'
  frame: ScreenFrame
  /** Of a text or a field. */
  before?: string
  after?: string
  /** Of an element: its attributes that changed, or `children`, `checked` or `picture`. */
  names?: string[]
  render?: FrameRender
}

/** The text that an element holds itself, without that of its child elements. */
export function ownText(log: ScreenLog, node: ScreenNode | undefined, frame: number): string {
  const texts = node?.children.map((id) => log.nodeAt(id, frame))
  return squeezed(texts?.map((each) => (each?.tag === '#text' ? each.text : '')).join('') ?? '')
}

const renderOf = (frame: ScreenFrame, change: NodeChange | undefined): FrameRender | undefined =>
  change?.by === undefined ? undefined : frame.renders?.[change.by]

/** A new node came with the render that put its outermost new ancestor into the page. */
function arrival(frame: ScreenFrame, id: number): ScreenChange {
  const parents = new Map<number, NodeChange>()
  for (const change of frame.nodes)
    for (const child of change.children?.slice(2) ?? []) parents.set(child, change)
  let outermost = frame.nodes.find((change) => change.id === id)
  let parent = parents.get(id)
  for (let left = parents.size; parent?.tag !== undefined && left > 0; left--)
    [outermost, parent] = [parent, parents.get(parent.id)]
  if (!parent || frame.merged) return { kind: 'recorded', frame }
  return { kind: 'appeared', frame, render: renderOf(frame, outermost) ?? renderOf(frame, parent) }
}

function lastOfText(log: ScreenLog, element: ScreenNode, upTo: number): ScreenChange | undefined {
  const after = ownText(log, element, upTo)
  if (!after) return undefined
  const texts = element.children.filter((id) => log.nodeAt(id, upTo)?.tag === '#text')
  const candidates = [...texts, element.id]
    .flatMap((id) => log.changesOf(id, upTo))
    .filter(({ change }) => change.children || change.text !== undefined)
    .sort((a, b) => b.frame.number - a.frame.number)
  for (const { frame } of candidates) {
    const was = log.nodeAt(element.id, frame.number - 1)
    if (!was) return arrival(frame, element.id)
    const before = ownText(log, was, frame.number - 1)
    if (before === after) continue
    if (frame.merged) return { kind: 'recorded', frame }
    const made = candidates.find((each) => each.frame === frame && each.change.by !== undefined)
    return { kind: 'text', frame, before, after, render: renderOf(frame, made?.change) }
  }
}

function lastOfElement(log: ScreenLog, id: number, upTo: number): ScreenChange[] {
  const found = new Map<'typed' | 'element', ScreenChange>()
  const isElement = (child: number, frame: number): boolean =>
    !log.nodeAt(child, frame)?.tag.startsWith('#')
  let node: ScreenNode | undefined
  for (const { frame, change } of log.changesOf(id, upTo)) {
    const { tag, typed, attributes, children, states, picture, source } = change
    const render = renderOf(frame, change)
    const [start = 0, removed = 0, ...added] = children ?? []
    const moved = [...(node?.children.slice(start, start + removed) ?? []), ...added]
    const names = [
      ...Object.keys(attributes ?? {}),
      ...(moved.some((child) => isElement(child, frame.number)) ? ['children'] : []),
      ...(states ? ['state'] : []),
      ...(picture || source ? ['picture'] : []),
    ]
    if (tag !== undefined) found.clear()
    if (tag !== undefined) found.set('element', arrival(frame, id))
    else if (names.length) found.set('element', { kind: 'element', frame, names, render })
    if (tag === undefined && typed !== undefined)
      found.set('typed', { kind: 'typed', frame, before: node?.typed ?? '', after: typed, render })
    node = applyChange(node, change)
  }
  return [found.get('typed') ?? [], found.get('element') ?? []].flat()
}

/** First that of what the element says, and then any later one to the element itself. */
export function lastChanges(log: ScreenLog, id: number, frame: number): ScreenChange[] {
  const element = log.nodeAt(id, frame)
  if (!element) return []
  const all = [lastOfText(log, element, frame) ?? [], lastOfElement(log, id, frame)].flat()
  return all.filter((each, at) => at === 0 || each.frame.number > all[0]!.frame.number)
}
