/** Checks of values, nodes and patches. By hand, as a schema would copy millions of them. */
import { isIndex, type Node, type Patch, type PropertyName, type Value } from './values'

export type Fields = Record<string, unknown>

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
export const isText = (value: unknown): value is string => typeof value === 'string'
const isId = Number.isSafeInteger as (value: unknown) => value is number
const MAX_LENGTH = 2 ** 32 - 1
const isLength = (value: unknown): value is number =>
  isId(value) && value >= 0 && value <= MAX_LENGTH
const isTime = (value: unknown): boolean =>
  value === null || (isId(value) && Math.abs(value) <= 8.64e15)
const isBase64 = (value: unknown): boolean =>
  isText(value) && value.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(value.replace(/==?$/, ''))
const listOf = (value: unknown, check: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && value.every((item) => check(item))
const isPair = (value: unknown, isKey: (key: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length === 2 && isKey(value[0]) && isValue(value[1])

const BARE = new Set<unknown>([
  'undefined',
  'NaN',
  'Infinity',
  '-Infinity',
  '-0',
  'hole',
  'accessor',
])
/** Parsing a longer one takes seconds. */
const BIGINT = /^-?\d{1,100000}$/

export function isValue(value: unknown): value is Value {
  if (typeof value === 'number') return Number.isFinite(value)
  if (!isFields(value)) return value === null || isText(value) || typeof value === 'boolean'
  if ('ref' in value) return isId(value.ref)
  if (value.is === 'bigint')
    return isText(value.text) && BIGINT.test(value.text) && !('id' in value)
  if (value.is === 'symbol') return isText(value.text) && isId(value.id)
  if (value.is === 'opaque') return isText(value.label) && isId(value.id)
  if (value.is === 'redacted') return isId(value.id)
  return BARE.has(value.is) && !('id' in value) && !('text' in value)
}

export function isPropertyName(key: unknown): key is PropertyName {
  return isText(key) || (isFields(key) && key.is === 'symbol' && !('ref' in key) && isValue(key))
}

function areRuns(runs: unknown, length: number): boolean {
  let next = 0
  return listOf(runs, (run) => {
    if (!Array.isArray(run) || !isLength(run[0]) || run[0] < next || !listOf(run[1], isValue))
      return false
    return (next = run[0] + run[1].length) <= length
  })
}

export function isNode(node: unknown): node is Node {
  if (!isFields(node) || !isId(node.id)) return false
  if (node.class !== undefined && !isText(node.class)) return false
  const isKey = (key: unknown): boolean =>
    isPropertyName(key) && !(node.kind === 'array' && isIndex(key))
  if (node.props !== undefined && !listOf(node.props, (pair) => isPair(pair, isKey))) return false
  switch (node.kind) {
    case 'array':
      return isLength(node.length) && areRuns(node.runs, node.length)
    case 'map':
      return listOf(node.entries, (pair) => isPair(pair, isValue))
    case 'set':
      return listOf(node.members, isValue)
    case 'date':
      return isTime(node.time)
    case 'regexp':
      return isText(node.source) && isText(node.flags)
    case 'bytes':
      return isBase64(node.base64)
    default:
      return node.kind === 'object' || node.kind === 'error' || node.kind === 'ref'
  }
}

export function isPatch(patch: unknown): patch is Patch {
  if (!isFields(patch) || !isId(patch.node)) return false
  const both = (check: (side: unknown) => boolean): boolean =>
    check(patch.before) && check(patch.after)
  const maybeValue = (side: unknown): boolean => side === undefined || isValue(side)
  switch (patch.op) {
    case 'prop':
      return isPropertyName(patch.key) && both(maybeValue)
    case 'entry':
      return isValue(patch.key) && both(maybeValue)
    case 'member':
      return isValue(patch.key) && both((side) => side === undefined || side === true)
    case 'splice':
      return isLength(patch.start) && listOf(patch.removed, isValue) && listOf(patch.added, isValue)
    case 'length':
      return both(isLength)
    case 'time':
      return both(isTime)
    default:
      return patch.op === 'bytes' && both(isBase64)
  }
}
