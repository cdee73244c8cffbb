/** Reads what the user typed. It takes values alone, so nothing in the text can run. */
import { getLineInfo, parseExpressionAt, tokenizer, tokTypes } from 'acorn'
import type { AnyNode, CallExpression, NewExpression } from 'acorn'
import { bytesOf, toBase64, TYPED_ARRAYS } from '../../format/bytes'
import { encodePrimitive, parseTime } from '../../format/encode'
import type { Literal } from './literal'

export interface Mistake {
  message: string
  /** Both count from 1. */
  line: number
  column: number
}

export type Parsed =
  { is: 'empty' } | { is: 'value'; literal: Literal } | { is: 'mistake'; mistake: Mistake }

const OPTIONS = { ecmaVersion: 'latest' } as const
const MOST_DEPTH = 200
const NAMES = new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
])

function refuse(message: string, { start }: { start: number }): never {
  throw Object.assign(new SyntaxError(message), { pos: start })
}

function primitiveOf(node: AnyNode | null | undefined, owner: AnyNode): unknown {
  if (!node) return refuse('A value is missing', owner)
  if (node.type === 'Literal' && !node.regex) return node.value
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]!.value.cooked
  if (node.type === 'Identifier')
    return NAMES.has(node.name)
      ? NAMES.get(node.name)
      : refuse(`Unexpected ${node.name} (text needs quotes)`, node)
  if (node.type === 'UnaryExpression' && (node.operator === '-' || node.operator === '+')) {
    const inner = primitiveOf(node.argument, node)
    if (typeof inner === 'number' || typeof inner === 'bigint')
      return node.operator === '-' ? -inner : inner
  }
  return refuse('This is code, and only a value can go here', node)
}

function stringOf(node: AnyNode | undefined, owner: AnyNode): string {
  const text = primitiveOf(node, owner)
  return typeof text === 'string' ? text : refuse('This must be text in quotes', node!)
}

function itemsOf(node: AnyNode | null | undefined, owner: AnyNode): (AnyNode | null)[] {
  if (node === undefined) return []
  return node?.type === 'ArrayExpression'
    ? node.elements
    : refuse('This must be a list in brackets', node ?? owner)
}

function dateOf(call: NewExpression): Literal {
  const [given, extra] = call.arguments
  if (extra) refuse('Write a date as "2024-01-31T09:30:00Z"', extra)
  const value = given ? primitiveOf(given, call) : Date.now()
  const time = typeof value === 'number' ? new Date(value).getTime() : parseTime(value)
  if (Number.isNaN(time) && !Number.isNaN(value))
    refuse('This is no date, such as "2024-01-31T09:30:00Z"', given!)
  return { is: 'whole', node: { id: 0, kind: 'date', time: Number.isNaN(time) ? null : time } }
}

function regexpOf(pattern: string, given: string, at: AnyNode): Literal {
  try {
    const { source, flags } = new RegExp(pattern, given)
    return { is: 'whole', node: { id: 0, kind: 'regexp', source, flags } }
  } catch {
    return refuse('This is no regular expression', at)
  }
}

const bytesLiteral = (name: string, base64: string): Literal => ({
  is: 'whole',
  node: { id: 0, kind: 'bytes', class: name, base64 },
})

/** The same bytes as another kind of binary value. */
function asBytes(name: string, node: AnyNode, depth: number): Literal {
  const inner = literalOf(node, depth)
  return inner.is === 'whole' && inner.node.kind === 'bytes'
    ? bytesLiteral(name, inner.node.base64)
    : refuse('This must be a typed array, such as new Uint8Array([1, 2])', node)
}

function typedArrayOf(kind: Uint8ArrayConstructor, call: NewExpression): Literal {
  const nodes = itemsOf(call.arguments[0], call)
  const array = new kind(nodes.length)
  const wanted = kind.name.startsWith('Big') ? 'bigint' : 'number'
  nodes.forEach((node, index) => {
    const item = primitiveOf(node, call) as number
    if (typeof item === wanted) array[index] = item
    if (typeof item !== wanted || (array[index] !== item && !kind.name.startsWith('Float')))
      refuse(`${kind.name} cannot hold this`, node!)
  })
  return bytesLiteral(kind.name, toBase64(bytesOf(array)))
}

function callOf(call: CallExpression | NewExpression, depth: number): Literal {
  const name = call.callee.type === 'Identifier' ? call.callee.name : ''
  const [first, second] = call.arguments
  const inner = (node: AnyNode | null | undefined): Literal =>
    node ? literalOf(node, depth) : refuse('A value is missing', call)
  const leaf = (value: string): Literal => ({ is: 'leaf', value })
  if (name && first?.type === 'ObjectExpression' && !second)
    return { ...(inner(first) as Literal & { is: 'object' }), class: name }
  if (name === 'same') return { is: 'same', label: stringOf(first, call) }
  if (name === 'Symbol')
    return { is: 'leaf', value: { is: 'symbol', text: first ? stringOf(first, call) : '', id: 0 } }
  if (call.type === 'NewExpression') {
    if (name === 'Date') return dateOf(call)
    if (name === 'RegExp')
      return regexpOf(stringOf(first, call), second ? stringOf(second, call) : '', call)
    if (name === 'Set') return { is: 'set', members: itemsOf(first, call).map(inner) }
    if (name === 'Map') {
      const pairs = itemsOf(first, call).map((pair) => itemsOf(pair, call))
      return { is: 'map', entries: pairs.map(([key, value]) => [inner(key), inner(value)]) }
    }
    if (name === 'DataView' && first) return asBytes(name, first, depth)
    if (TYPED_ARRAYS.has(name)) return typedArrayOf(TYPED_ARRAYS.get(name)!, call)
    if (name.endsWith('Error')) {
      const message = leaf(first ? stringOf(first, call) : '')
      const props = Object.entries({ name: leaf(name), message })
      return { is: 'object', class: name, props }
    }
  }
  return refuse('This is code, and only a value can go here', call)
}

function literalOf(node: AnyNode, above: number): Literal {
  const depth = above + 1
  if (depth > MOST_DEPTH) refuse(`This is nested more than ${MOST_DEPTH} deep`, node)
  if (node.type === 'CallExpression' || node.type === 'NewExpression') return callOf(node, depth)
  if (node.type === 'Literal' && node.regex)
    return regexpOf(node.regex.pattern, node.regex.flags, node)
  if (node.type === 'MemberExpression' && 'name' in node.property && !node.computed)
    if (node.property.name === 'buffer') return asBytes('ArrayBuffer', node.object, depth)
  if (node.type === 'ArrayExpression') {
    const hole: Literal = { is: 'leaf', value: { is: 'hole' } }
    return {
      is: 'array',
      items: node.elements.map((item) => (item ? literalOf(item, depth) : hole)),
    }
  }
  if (node.type !== 'ObjectExpression')
    return { is: 'leaf', value: encodePrimitive(primitiveOf(node, node)) }
  const props = new Map<string, Literal>()
  for (const each of node.properties) {
    if (each.type !== 'Property' || each.computed) return refuse('A key must be plain text', each)
    const key = each.key.type === 'Identifier' ? each.key.name : String(primitiveOf(each.key, each))
    if (props.has(key)) refuse('This key is there twice', each)
    props.set(key, literalOf(each.value, depth))
  }
  return { is: 'object', props: [...props] }
}

/** With `asList`, the text is values with commas between them, as a call's arguments are, and gives an array. */
export function parseLiteral(text: string, asList = false): Parsed {
  if (text.trim() === '') return { is: 'empty' }
  try {
    const node = parseExpressionAt(text, 0, OPTIONS)
    const nodes = node.type === 'SequenceExpression' ? node.expressions : [node]
    if (nodes[1] && !asList) refuse('Only one value can go here', nodes[1])
    const items = nodes.map((each) => literalOf(each, 0))
    const literal: Literal = asList ? { is: 'array', items } : items[0]!
    const next = tokenizer(text.slice(node.end), OPTIONS).getToken()
    if (next.type !== tokTypes.eof)
      refuse('Nothing may follow the value', { start: node.end + next.start })
    return { is: 'value', literal }
  } catch (error) {
    const { message, pos = 0 } = error as SyntaxError & { pos?: number }
    const { line, column } = getLineInfo(text, pos)
    const words =
      pos >= text.trimEnd().length ? 'The text ends too soon' : message.replace(/ \(\d+:\d+\)$/, '')
    return { is: 'mistake', mistake: { message: words, line, column: column + 1 } }
  }
}
