/** The state as plain JSON. What JSON lacks is an object with one key that starts with `$`. */
import { unwrap } from '../replica/reading'
import { isNode, isValue } from '../format/guards'
import { isRef, type Captured, type Node, type NodeId, type Value } from '../format/values'
import type { View } from '../replica/view'

const TAGS = ['$object', '$map', '$set', '$date', '$regexp', '$bytes', '$sparse', '$value', '$same']

const tagOf = (keys: string[]): string | undefined =>
  keys.length === 1 && TAGS.includes(keys[0]!) ? keys[0] : undefined

function withinDepth<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    // Firefox throws an InternalError when it runs out of stack.
    if (!/stack|recursion/i.test(String(error))) throw error
    throw new Error('The state is nested too deeply for a plain snapshot. Use a recording.', {
      cause: error,
    })
  }
}

export function writeSnapshot(view: View): string {
  /** An object met again is named by its place in the order of first meetings. */
  const met = new Map<NodeId, number>()
  function convert(held: Value): unknown {
    const value = unwrap(view, held) ?? null
    if (typeof value !== 'object' || value === null) return value
    if (!isRef(value)) return { $value: value }
    if (met.has(value.ref)) return { $same: met.get(value.ref) }
    met.set(value.ref, met.size)
    const node = view.node(value.ref)!
    switch (node.kind) {
      case 'array':
        if ((node.runs[0]?.[1].length ?? 0) === node.length)
          return node.runs[0]?.[1].map(convert) ?? []
        return {
          $sparse: [node.length, node.runs.map(([start, items]) => [start, items.map(convert)])],
        }
      case 'map':
        return { $map: node.entries.map((pair) => pair.map(convert)) }
      case 'set':
        return { $set: node.members.map(convert) }
      case 'date':
        return { $date: node.time === null ? null : new Date(node.time).toISOString() }
      case 'regexp':
        return { $regexp: [node.source, node.flags] }
      case 'bytes':
        return { $bytes: [node.class, node.base64] }
    }
    const props = (node.props ?? []).filter(
      (pair): pair is [string, Value] => typeof pair[0] === 'string',
    )
    const object = Object.fromEntries(props.map(([key, inner]) => [key, convert(inner)]))
    return tagOf(Object.keys(object)) ? { $object: object } : object
  }
  return withinDepth(() => `${JSON.stringify(convert(view.root), null, 2)}\n`)
}

const ISO_TIME =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/

/** `Date.parse` alone would guess at `01/02/2024`, and turn 30 February into March. */
function timeOf(text: unknown): number {
  const day = typeof text === 'string' && ISO_TIME.exec(text)?.[1]
  const time = day && new Date(day).toJSON()?.startsWith(day) ? Date.parse(text) : NaN
  if (!Number.isNaN(time)) return time
  const shown = JSON.stringify(text).slice(0, 60)
  throw new Error(
    `The snapshot is damaged: the $date ${shown} is no ISO time, such as "2024-01-31T09:30:00Z".`,
  )
}

export function readSnapshot(json: unknown): Captured {
  if (typeof json !== 'object' || !json || Array.isArray(json))
    throw new Error('The file is JSON, but not a state: it must hold one object.')
  if ('format' in json && json.format === 'treeline-recording')
    throw new Error('That is a recording, not a snapshot of the state. Open it as a recording.')
  const nodes: Node[] = []
  const damaged = (tag: string): never => {
    throw new Error(`The snapshot is damaged: a ${tag} in it cannot be read.`)
  }

  function bodyOf(tag: string | undefined, data: never): object {
    const list = (items: unknown): unknown[] => (Array.isArray(items) ? items : damaged(tag!))
    if (tag === '$map')
      return { kind: 'map', entries: list(data).map((pair) => list(pair).map(convert)) }
    if (tag === '$set') return { kind: 'set', members: list(data).map(convert) }
    if (tag === '$date') return { kind: 'date', time: data === null ? null : timeOf(data) }
    if (tag === '$regexp') return { kind: 'regexp', source: list(data)[0], flags: list(data)[1] }
    if (tag === '$bytes') return { kind: 'bytes', class: list(data)[0], base64: list(data)[1] }
    if (tag === '$sparse')
      return {
        kind: 'array',
        length: list(data)[0],
        runs: list(list(data)[1]).map((run) => [list(run)[0], list(list(run)[1]).map(convert)]),
      }
    if (Array.isArray(data))
      return {
        kind: 'array',
        length: list(data).length,
        runs: list(data).length ? [[0, list(data).map(convert)]] : [],
      }
    return {
      kind: 'object',
      props: Object.entries(data ?? damaged(tag!)).map(([key, inner]) => [key, convert(inner)]),
    }
  }

  function convert(data: unknown): Value {
    if (typeof data !== 'object' || data === null) return isValue(data) ? data : damaged('number')
    const tag = Array.isArray(data) ? undefined : tagOf(Object.keys(data))
    const inner = (tag ? (data as Record<string, unknown>)[tag] : data) as never
    if (tag === '$value') return isValue(inner) && !isRef(inner) ? inner : damaged(tag)
    if (tag === '$same')
      return Number.isInteger(inner) && nodes[inner] ? { ref: nodes[inner]!.id } : damaged(tag)
    const node = { id: -1 - nodes.length } as Node
    nodes.push(node)
    return isNode(Object.assign(node, bodyOf(tag, inner)))
      ? { ref: node.id }
      : damaged(tag ?? 'value')
  }

  return withinDepth(() => ({ value: convert(json), nodes }))
}
