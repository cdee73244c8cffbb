/** The recorded screen: the page's DOM as nodes with ids, and frames that each change some of them. */

/** The id of the page's document. */
export const ROOT = 0

/** The `missing` of a canvas that read as blank. Which of the two it is cannot be told without changing it. */
export const BLANK_CANVAS = 'Empty, or WebGL'

/** What is true of a node, apart from its attributes and its children. */
export interface NodeFacts {
  /** Of a `#text` or a `#sheet`. */
  text?: string
  /** What a field holds. A password is held as dots. */
  typed?: string
  /** Of `checked`, `indeterminate`, `modal`, `popover-open`, `undefined`, `quirks` and `dark`. */
  states?: string[]
  scroll?: [left: number, top: number]
  /** The root's viewport, or an image's own size. */
  size?: [width: number, height: number]
  /** The root's address. */
  url?: string
  /** On the root: the user preferred a dark colour scheme. */
  dark?: boolean
  /** The address of a loaded image, or of a sheet that the page may not read. */
  source?: string
  /** What an image's `srcset` says of its source, such as `2x`. */
  density?: string
  /** A canvas or a video, as a `data:` address. */
  picture?: string
  /** The declarations that a script's animations have left in force. */
  animated?: string
  /** Why its content is not recorded. On the root: nothing is. */
  missing?: string
  /** On the root: the ids of the elements under the pointer, with the focus, and with its ring. */
  hovered?: number
  focused?: number
  ringed?: number
}

export interface ScreenNode extends NodeFacts {
  id: number
  /** An element's local name, or `#document`, `#shadow-root`, `#text` or `#sheet`. */
  tag: string
  /** Absent for HTML. */
  ns?: 'svg' | 'math'
  attributes: Record<string, string>
  /** Among them are an element's shadow root, sheet or document, and the sheets that a root adopted. */
  children: number[]
}

/** With a `tag` it is all of a node. Otherwise it has only what changed. */
export interface NodeChange extends NodeFacts, Partial<Pick<ScreenNode, 'tag' | 'ns'>> {
  id: number
  /** Null removes one. */
  attributes?: Record<string, string | null>
  /** The arguments of a splice. */
  children?: [start: number, removed: number, ...added: number[]]
  /** Which of its frame's `renders` made this change. */
  by?: number
}

/** A render that changed the screen. */
export interface FrameRender {
  component: string
  /** The `id` of its `Render`, which it has only if recorded state caused it. */
  render?: number
}

export interface ScreenFrame {
  /** Counts up from 1. Old frames may have been merged into later ones. */
  number: number
  /** The newest entry when it was taken. */
  after: number
  /** Milliseconds since the recording's `startedAt`. */
  time: number
  /** It marks the start of an input, and changes nothing. */
  input?: true
  /** It also has the changes of earlier frames, so their time and cause are unknown. */
  merged?: true
  nodes: NodeChange[]
  renders?: FrameRender[]
}

/** A font, an image or a sheet that the screen names. */
export interface ScreenFile {
  url: string
  /** A `data:` address. */
  data: string
}

/** A point in a recording: the state after an entry, and the screen after a frame, or 0 for none. */
export interface Moment {
  seq: number
  frame: number
}

/** It changes `node`, and never `change`. Undefined for a change to a node that is not known. */
export function applyChange(
  node: ScreenNode | undefined,
  { tag, attributes, children, by: _, ...facts }: NodeChange,
): ScreenNode | undefined {
  if (tag !== undefined) node = { id: facts.id, tag, attributes: {}, children: [] }
  if (!node) return undefined
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === null) delete node.attributes[name]
    else node.attributes[name] = value
  }
  if (children) {
    const [start, removed] = children
    const later = node.children.splice(start).slice(removed)
    for (const id of children.slice(2).concat(later)) node.children.push(id)
  }
  return Object.assign(node, facts)
}

export function wholeChange({ attributes, children, ...facts }: ScreenNode): NodeChange {
  const change: NodeChange = facts
  if (Object.keys(attributes).length) change.attributes = { ...attributes }
  if (children.length) change.children = [0, 0, ...children]
  return change
}

const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"'()]*))\s*\)/gi

/** Replaces each address in some CSS, other than a fragment or a `data:` address. */
export function mapCssUrls(css: string, change: (url: string) => string): string {
  return css.replace(CSS_URL, (whole, double?: string, single?: string, bare?: string) => {
    const url = double ?? single ?? bare!
    return /^(#|%23|data:|$)/i.test(url) ? whole : `url("${change(url).replaceAll('"', '%22')}")`
  })
}
