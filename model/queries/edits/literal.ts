/** A value as the user reads and types it: JavaScript that names each type, and is never run. */
import { fromBase64, TYPED_ARRAYS } from '../../format/bytes'
import { encodePrimitive } from '../../format/encode'
import type { Node, Value } from '../../format/values'
import { isPlainName, list } from '../tests/source-text'

export type Literal =
  | { is: 'leaf'; value: Value }
  /** Stands for something in the state that text cannot hold, such as a function. */
  | { is: 'same'; label: string }
  /** An object that has no parts to edit. The node's id means nothing. */
  | { is: 'whole'; node: Node & { kind: 'date' | 'regexp' | 'bytes' } }
  | { is: 'object'; class?: string; props: [string, Literal][] }
  | { is: 'array'; items: Literal[] }
  | { is: 'map'; entries: [Literal, Literal][] }
  | { is: 'set'; members: Literal[] }

const quoted = (text: string): string => JSON.stringify(text)

function leafText(value: Value): string {
  if (typeof value === 'string') return quoted(value)
  if (typeof value !== 'object' || value === null || 'ref' in value) return String(value)
  if (value.is === 'bigint') return `${value.text}n`
  if (value.is === 'symbol') return `Symbol(${quoted(value.text)})`
  return value.is === 'hole' ? '' : value.is
}

function wholeText(node: (Literal & { is: 'whole' })['node']): string {
  if (node.kind === 'date')
    return `new Date(${node.time === null ? 'NaN' : quoted(new Date(node.time).toISOString())})`
  if (node.kind === 'regexp') return `new RegExp(${quoted(node.source)}, ${quoted(node.flags)})`
  const bytes = fromBase64(node.base64)
  const kind = TYPED_ARRAYS.get(node.class ?? '')
  const items = (array: Uint8Array): string =>
    `[${Array.from(array, encodePrimitive).map(leafText).join(', ')}]`
  if (kind && bytes.length % kind.BYTES_PER_ELEMENT === 0)
    return `new ${kind.name}(${items(new kind(bytes.buffer))})`
  const plain = `new Uint8Array(${items(bytes)})`
  if (node.class === 'DataView') return `new DataView(${plain}.buffer)`
  return node.class === 'ArrayBuffer' ? `${plain}.buffer` : plain
}

function write(literal: Literal): string {
  switch (literal.is) {
    case 'leaf':
      return leafText(literal.value)
    case 'same':
      return `same(${quoted(literal.label)})`
    case 'whole':
      return wholeText(literal.node)
    case 'array': {
      const items = literal.items.map(textOf)
      // A last comma closes the list, so a hole at the end needs one more.
      return items.includes('') ? `[${items.join(', ')},]` : list('[', items, ']')
    }
    case 'set':
      return `new Set(${list('[', literal.members.map(textOf), ']')})`
    case 'map': {
      const pairs = literal.entries.map((pair) => list('[', pair.map(textOf), ']'))
      return `new Map(${list('[', pairs, ']')})`
    }
    case 'object': {
      const props = literal.props.map(
        ([key, value]) => `${isPlainName(key) ? key : quoted(key)}: ${textOf(value)}`,
      )
      const body = list('{', props, '}')
      return literal.class ? `${literal.class}(${body})` : body
    }
  }
}

const texts = new WeakMap<Literal, string>()

/** Two literals mean the same exactly when their texts are equal. */
export function textOf(literal: Literal): string {
  if (!texts.has(literal)) texts.set(literal, write(literal))
  return texts.get(literal)!
}

/** Undefined where there is no type to keep: for null, undefined and what `same` stands for. */
export function typeOf(literal: Literal): string | undefined {
  if (literal.is === 'same') return undefined
  if (literal.is === 'object') return literal.class ?? 'object'
  if (literal.is === 'whole') {
    const { node } = literal
    return node.kind === 'bytes' ? node.class : node.kind === 'date' ? 'Date' : 'RegExp'
  }
  if (literal.is !== 'leaf') return { array: 'array', map: 'Map', set: 'Set' }[literal.is]
  const { value } = literal
  if (typeof value !== 'object') return typeof value
  if (value === null || 'ref' in value || value.is === 'undefined' || value.is === 'hole')
    return undefined
  return value.is === 'bigint' || value.is === 'symbol' ? value.is : 'number'
}
