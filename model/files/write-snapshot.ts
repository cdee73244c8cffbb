/** The state as plain JSON. What JSON lacks is an object with one key that starts with `$`. */
import { denseItems, eachValue, isRef, type Node, type NodeId, type Value } from '../format/values'
import { unwrap } from '../replica/reading'
import type { Masked } from '../redaction/masks'
import type { View } from '../replica/view'
import { ROOT_NAME, tagOf, VERSION, withinDepth } from './snapshot-tags'

const NAMING_KEYS = ['name', 'title', 'label', 'id']
const RESERVED_KEYS = ['$class', '$format', '$shared']

function sharedNodes(view: View): Set<NodeId> {
  const [met, shared] = [new Set<NodeId>(), new Set<NodeId>()]
  const meet = (held: Value): void => {
    const value = unwrap(view, held)
    if (isRef(value)) (met.has(value.ref) ? shared : met).add(value.ref)
  }
  meet(view.root)
  for (const id of met) eachValue(view.node(id)!, meet)
  return shared
}

/** What a person would call an object: its own name, or else the key that holds it. */
function wordFor(view: View, { id }: Node, key: string): string {
  for (const each of NAMING_KEYS) {
    const value = unwrap(view, view.read({ in: 'prop', node: id, key: each }))
    if (typeof value === 'number') return `${key} ${value}`
    if (typeof value === 'string' && value) return value.slice(0, 40)
  }
  return key
}

/**
 * An object that is held in several places is written once, under `$shared`, and linked to by name
 * from each. A person can then delete or move any of those places without breaking the others.
 */
export function writeSnapshot(view: Masked<View>): string {
  const shared = sharedNodes(view)
  const root = unwrap(view, view.root) ?? null
  const names = new Map<NodeId, string>(isRef(root) ? [[root.ref, ROOT_NAME]] : [])
  const uses = new Map([[ROOT_NAME, 1]])
  const linked: [name: string, node: Node][] = []
  let needsVersion = shared.size > 0

  function nameOf(node: Node, key: string): string {
    if (names.has(node.id)) return names.get(node.id)!
    const word = wordFor(view, node, key)
    let name = word
    while (uses.has(name)) name = `${word} (${uses.set(word, uses.get(word)! + 1).get(word)})`
    uses.set(name, 1)
    names.set(node.id, name)
    linked.push([name, node])
    return name
  }

  function convert(held: Value, key: string): unknown {
    const value = unwrap(view, held) ?? null
    if (typeof value !== 'object' || value === null) return value
    if (!isRef(value)) return { $value: value }
    const node = view.node(value.ref)!
    return shared.has(node.id) ? { $link: nameOf(node, key) } : withClass(node, key)
  }

  function withClass(node: Node, key: string): object {
    const body = bodyOf(node, key)
    if (!node.class || node.kind === 'bytes') return body
    needsVersion = true
    return {
      $class: node.class,
      ...(Array.isArray(body) ? { $sparse: [body.length, body.length ? [[0, body]] : []] } : body),
    }
  }

  function bodyOf(node: Node, key: string): object {
    const inner = (value: Value): unknown => convert(value, key)
    switch (node.kind) {
      case 'array':
        return (
          denseItems(node)?.map(inner) ?? {
            $sparse: [node.length, node.runs.map(([start, items]) => [start, items.map(inner)])],
          }
        )
      case 'map':
        return { $map: node.entries.map((pair) => pair.map(inner)) }
      case 'set':
        return { $set: node.members.map(inner) }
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
    const object = Object.fromEntries(props.map(([name, value]) => [name, convert(value, name)]))
    const keys = Object.keys(object)
    const isMistakable = tagOf(keys, VERSION) || keys.some((each) => RESERVED_KEYS.includes(each))
    needsVersion ||= node.kind === 'error'
    return node.kind === 'error' ? { $error: object } : isMistakable ? { $object: object } : object
  }

  return withinDepth(() => {
    const state = isRef(root) ? withClass(view.node(root.ref)!, 'state') : convert(root, 'state')
    const table: [string, object][] = []
    for (const [name, node] of linked) table.push([name, withClass(node, name)])
    const $shared = table.length ? Object.fromEntries(table) : undefined
    const file = needsVersion ? { $format: VERSION, ...(state as object), $shared } : state
    return `${JSON.stringify(file, null, 2)}\n`
  })
}
