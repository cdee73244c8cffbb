/** Which place in one of the app's objects a place in the file's object stands for. */
import {
  identityOf,
  isRef,
  isSpecial,
  slotsOf,
  type Node,
  type Slot,
  type Special,
  type Value,
} from '../../format/values'
import { noSources, pairEqual, unpaired, type Sides, type Sources } from '../../pairs'
import { nodeOf, unwrap } from '../reading'
import type { View } from '../view'

export type Field = [slot: Slot, value: Value]

const ID_KEYS = ['id', '_id', 'uuid', 'key', 'sku', 'slug']
const NAME_KEYS = ['name', 'title', 'label', 'email']
/** Bounds what an item's text costs, however much it links to. */
const MOST_FIELDS = 24

/** A value that a file names and does not hold. */
export const isUncarried = (value: Value | undefined): value is Special =>
  isSpecial(value) && ['opaque', 'redacted', 'accessor'].includes(value.is)

/** A key that redaction has replaced. */
export const isMasked = (key: Value): boolean =>
  typeof key === 'string' && /^\[redacted \d+\]$/.test(key)

export const slotName = ({ node, key }: Pick<Slot, 'node' | 'key'>): string =>
  `${node} ${identityOf(key)}`

/** As `identityOf`, but without the ids that differ from one run of the app to the next. */
export function leafText(value: Value | undefined): string {
  if (!isSpecial(value)) return isMasked(value ?? null) ? 'masked' : identityOf(value)
  return `${value.is} ${'label' in value ? value.label : 'text' in value ? value.text : ''}`
}

export const scalarOf = (node: Node): unknown =>
  node.kind === 'date'
    ? node.time
    : node.kind === 'bytes'
      ? node.base64
      : node.kind === 'regexp'
        ? `${node.source}/${node.flags}`
        : undefined

/** What tells a record from the others of its list, if it has such a key. */
export function idOf(view: View, node: Node | undefined, keys = ID_KEYS): string | undefined {
  if (node?.kind !== 'object') return undefined
  const props = node.props?.slice(0, MOST_FIELDS) ?? []
  for (const name of keys) {
    const id = unwrap(view, props.find(([key]) => key === name)?.[1])
    if (typeof id === 'string' || typeof id === 'number') return `${name} ${identityOf(id)}`
  }
}

function contentText(view: View, value: Value, depth: number): string {
  const node = nodeOf(view, value)
  if (!node) return leafText(unwrap(view, value))
  if (depth === 0) return idOf(view, node) ?? '{}'
  const parts: string[] = []
  for (const [slot, held] of slotsOf(node)) {
    const key = isRef(slot.key as Value) ? '' : leafText(slot.key)
    if (parts.push(`${key}:${contentText(view, held, depth - 1)}`) === MOST_FIELDS) break
  }
  return `{${scalarOf(node) ?? ''} ${parts.sort()}}`
}

/**
 * For each of the file's items, the index of the app's. A person may have deleted, added or moved
 * some, so an item is known by its id, then its contents, then its name, and last its place.
 */
function matchItems(file: View, app: View, items: Value[], held: Value[]): Sources {
  const [views, sides]: [Sides<View>, Sides<Value[]>] = [
    [app, file],
    [held, items],
  ]
  const sources = noSources(items)
  const id = (view: View, value: Value): string | undefined => idOf(view, nodeOf(view, value))
  const contents = (view: View, value: Value): string => contentText(view, value, 2)
  const name = (view: View, value: Value): string | undefined =>
    id(view, value) ? undefined : idOf(view, nodeOf(view, value), NAME_KEYS)
  for (const textOf of [id, contents, name])
    pairEqual(sides, sources, (item, side) => textOf(views[side], item))
  const [others, left] = unpaired(sides, sources)
  for (const [index, at] of left.length === others.length ? left.entries() : [])
    if (!id(file, items[at]!) || !id(app, held[others[index]!]!)) sources[at] = others[index]!
  return sources
}

/** For each of the file's fields, the index of the app's field that it stands for. */
export function matchFields(
  file: View,
  app: View,
  fields: Field[],
  held: Field[],
): (number | undefined)[] {
  const isListed = ([slot]: Field): boolean =>
    slot.in === 'item' || isRef(slot.key) || isUncarried(slot.key) || isMasked(slot.key)
  const itemOf = ([slot, value]: Field): Value => (slot.in === 'item' ? value : slot.key)
  const nameOf = ([slot]: Field): string => `${slot.in} ${leafText(slot.key)}`

  const byName = new Map<string, number>()
  const theirs: number[] = []
  held.forEach((field, at) => (isListed(field) ? theirs.push(at) : byName.set(nameOf(field), at)))
  const ours: number[] = []
  const found = fields.map((field, at) =>
    isListed(field) ? void ours.push(at) : byName.get(nameOf(field)),
  )
  if (ours.length === 0 || theirs.length === 0) return found
  const items = ours.map((at) => itemOf(fields[at]!))
  const others = theirs.map((at) => itemOf(held[at]!))
  matchItems(file, app, items, others).forEach((index, at) => (found[ours[at]!] = theirs[index]))
  return found
}
