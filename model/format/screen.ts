/** The recorded screen: the page's DOM as nodes with ids, and frames that each change some of them. */
import * as v from 'valibot'
import { isFields, isText } from './guards'
import { amount, count, flag, listOf, openObject } from './schemas'

/** The id of the page's document. */
export const ROOT = 0

/** The `missing` of a canvas that read as blank. Which of the two it is cannot be told without changing it. */
export const BLANK_CANVAS = 'Empty, or WebGL'

type Checked<Check> = Check extends (value: unknown) => value is infer Value ? Value : never

const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0
const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean'
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText)
const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite)

/** What is true of a node, apart from its attributes and its children. */
export type NodeFacts = { [Name in keyof typeof FACTS]?: Checked<(typeof FACTS)[Name]> }
const FACTS = {
  /** Of a `#text` or a `#sheet`. */
  text: isText,
  /** What a field holds. A password is held as dots. */
  typed: isText,
  /** Of `checked`, `indeterminate`, `modal`, `popover-open`, `undefined`, `quirks` and `dark`. */
  states: isTexts,
  /** Left and top. */
  scroll: isPair,
  /** The root's viewport, or an image's own size: width and height. */
  size: isPair,
  /** The root's address. */
  url: isText,
  /** On the root: the user preferred a dark colour scheme. */
  dark: isBoolean,
  /** The address of a loaded image, or of a sheet that the page may not read. */
  source: isText,
  /** What an image's `srcset` says of its source, such as `2x`. */
  density: isText,
  /** A canvas or a video, as a `data:` address. */
  picture: isText,
  /** The declarations that a script's animations have left in force. */
  animated: isText,
  /** Why its content is not recorded. On the root: nothing is. */
  missing: isText,
  /** On the root: the ids of the elements under the pointer, with the focus, and with its ring. */
  hovered: isCount,
  focused: isCount,
  ringed: isCount,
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

const CHANGE_CHECKS = new Map(
  Object.entries<(value: unknown) => boolean>({
    ...FACTS,
    id: isCount,
    tag: isText,
    ns: (value) => value === 'svg' || value === 'math',
    attributes: (value) =>
      isFields(value) && Object.values(value).every((each) => each === null || isText(each)),
    children: (value) => Array.isArray(value) && value.length >= 2 && value.every(isCount),
    by: isCount,
  } satisfies Record<keyof NodeChange, (value: unknown) => boolean>),
)

/** By hand, as one frame may have a hundred thousand nodes. */
function isChange(given: unknown): given is NodeChange {
  if (!isFields(given) || !('id' in given)) return false
  return Object.entries(given).every(
    ([name, value]) => CHANGE_CHECKS.get(name)?.(value) ?? name !== '__proto__',
  )
}

/** A render that changed the screen. */
export type FrameRender = v.InferOutput<typeof frameRender>
const frameRender = v.object({
  component: v.string(),
  /** The `id` of its `Render`, which it has only if recorded state caused it. */
  render: v.optional(count),
})

export type ScreenFrame = v.InferOutput<typeof screenFrame>
export const screenFrame = openObject({
  /** Counts up from 1. Old frames may have been merged into later ones. */
  number: count,
  /** The newest entry when it was taken. */
  after: count,
  /** Milliseconds since the recording's `startedAt`. */
  time: amount,
  /** It marks the start of an input, and changes nothing. */
  input: flag,
  /** It also has the changes of earlier frames, so their time and cause are unknown. */
  merged: flag,
  nodes: listOf(isChange, 'nodes'),
  renders: v.optional(v.array(frameRender)),
})

/** A font, an image or a sheet that the screen names. */
export type ScreenFile = v.InferOutput<typeof screenFile>
export const screenFile = v.object({
  url: v.string(),
  data: v.pipe(v.string(), v.startsWith('data:')),
})

/** A point in a recording: the state after an entry, and the screen after a frame, or 0 for none. */
export type Moment = v.InferOutput<typeof moment>
export const moment = v.object({ seq: count, frame: count })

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
