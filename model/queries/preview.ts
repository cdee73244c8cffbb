/** Values and paths as short text. */
import { nodeOf, unwrap } from '../replica/reading'
import { isRef, slotsOf, type Node, type Slot, type Value } from '../format/values'
import type { StatePath, View } from '../replica/view'

const isIdentifier = (key: string): boolean => /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(key)

export const clip = (text: string, room: number): string =>
  text.length > room ? `${text.slice(0, room)}…` : text

export function sizeOf(node: Node): number {
  if (node.kind === 'array') return node.length
  if (node.kind === 'map') return node.entries.length
  if (node.kind === 'set') return node.members.length
  return node.props?.length ?? 0
}

function leafText(value: Exclude<Value, { ref: number }>, room: number): string {
  if (typeof value === 'string') return JSON.stringify(clip(value, room))
  if (typeof value !== 'object' || value === null) return String(value)
  if (value.is === 'bigint') return `${clip(value.text, room)}n`
  if (value.is === 'symbol') return `Symbol(${clip(value.text, room)})`
  if (value.is === 'opaque') return clip(value.label, room)
  if (value.is === 'accessor') return '(getter, not run)'
  if (value.is === 'redacted') return value.id ? `(redacted ${value.id})` : '(redacted)'
  return value.is === 'hole' ? '(empty)' : value.is
}

function titleOf(node: Node): string {
  switch (node.kind) {
    case 'date':
      return node.time === null ? 'Invalid Date' : new Date(node.time).toISOString()
    case 'regexp':
      return `/${node.source}/${node.flags}`
    case 'bytes':
      return `${node.class}(${Math.floor((node.base64.replace(/=+$/, '').length * 3) / 4)} bytes)`
    case 'error': {
      const text = (key: string): unknown => node.props?.find(([name]) => name === key)?.[1]
      return [text('name'), text('message')]
        .filter((each) => typeof each === 'string' && each)
        .join(': ')
    }
    case 'object':
    case 'ref':
      return node.class ?? ''
    default:
      return `${node.class ?? { array: 'Array', map: 'Map', set: 'Set' }[node.kind]}(${sizeOf(node)})`
  }
}

/** One line of about `room` characters. What lies deeper than one level is only named. */
export function preview(view: View, value: Value | undefined, room = 80, deep = true): string {
  const inner = unwrap(view, value)
  if (inner === undefined) return 'unknown'
  if (!isRef(inner)) return leafText(inner, room)
  const node = nodeOf(view, inner)
  if (!node) return 'unknown'
  const title = clip(titleOf(node), room)
  if (!['object', 'array', 'map', 'set'].includes(node.kind)) return title
  if (!deep) return title || (sizeOf(node) ? '{…}' : '{}')

  const parts: string[] = []
  let used = 0
  for (const [slot, held] of slotsOf(node)) {
    if (used > room) {
      parts.push('…')
      break
    }
    const text = preview(view, held, Math.min(room, 30), false)
    const label =
      slot.in === 'prop'
        ? `${keyText(view, slot)}: `
        : slot.in === 'entry'
          ? `${keyText(view, slot)} => `
          : ''
    parts.push(label + text)
    used += label.length + text.length + 2
  }
  if (node.kind !== 'array') return `${title && `${title} `}{${parts.join(', ')}}`
  return `${node.class ? `${title} ` : node.length > 1 ? `(${node.length}) ` : ''}[${parts.join(', ')}]`
}

const NAMES = ['title', 'name', 'label', 'id', 'key', 'path']

/** `{title: "Emma"}`: an object by the field that names it. Undefined if it has none. */
export function itemName(view: View, value: Value | undefined, room: number): string | undefined {
  const node = nodeOf(view, value)
  if (node?.kind !== 'object') return undefined
  for (const name of NAMES) {
    const held = unwrap(view, node.props?.find(([key]) => key === name)?.[1])
    if (held !== '' && (typeof held === 'string' || typeof held === 'number'))
      return `{${name}: ${leafText(held, room)}}`
  }
}

/** Two texts from just before their first difference. Undefined unless a cut at `room` would hide that. */
export function differingTexts(
  one: unknown,
  other: unknown,
  room: number,
): [string, string] | undefined {
  if (typeof one !== 'string' || typeof other !== 'string') return undefined
  if (Math.max(one.length, other.length) <= room) return undefined
  let same = 0
  while (same < one.length && one[same] === other[same]) same++
  let start = same - Math.floor(room / 3)
  if (start < 2) return undefined
  // Not between the halves of one character.
  if (/[\udc00-\udfff]/.test(one[start]!)) start--
  return [leafText(`…${one.slice(start)}`, room), leafText(`…${other.slice(start)}`, room)]
}

export function keyText(view: View, slot: Pick<Slot, 'in' | 'key'>): string {
  if (slot.in === 'prop' && typeof slot.key === 'string')
    return slot.key === '' ? '""' : clip(slot.key, 200)
  return preview(view, slot.key, 40, false)
}

/** `cart.lines[0].quantity`, as code would write it. */
export function pathText(view: View, path: StatePath): string {
  const steps = path.map((slot, depth) => {
    const { key } = slot
    if (slot.in === 'entry') return `.get(${keyText(view, slot)})`
    if (slot.in === 'member') return `.has(${keyText(view, slot)})`
    if (typeof key !== 'string') return `[${keyText(view, slot)}]`
    return isIdentifier(key) ? (depth ? '.' : '') + key : `[${JSON.stringify(key)}]`
  })
  return steps.join('') || 'state'
}

/** A path for a label. Nuxt puts `$s` before each key of `useState`, and the app's code does not. */
export const asWritten = (path: StatePath): StatePath =>
  path.map((slot, at) =>
    path[at - 1]?.key === 'useState' && slot.in === 'prop' && typeof slot.key === 'string'
      ? { ...slot, key: slot.key.replace(/^\$s/, '') }
      : slot,
  )
