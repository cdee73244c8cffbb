/** A value of the state as a literal, with the place that each part of it came from. */
import { isRef, slotsOf, type Node, type NodeId, type Value } from '../../format/values'
import { isUncarried } from '../../replica/matching/slots'
import { nodeOf, unwrap } from '../../replica/reading'
import type { StatePath, View } from '../../replica/view'
import { isPlainName } from '../tests/source-text'
import { pathText, sizeOf } from '../preview'
import type { Literal } from './literal'

/** What lies deeper, or comes after this many values, stands as `same(…)` and is edited by itself. */
const MOST_DEPTH = 20
const MOST_VALUES = 20_000
const MOST_BASE64 = 40_000

export interface Origin {
  path: StatePath
  /** As the place holds it, which may be a ref. */
  held: Value
  node?: Node
  /** It is the key of the Map entry that `path` ends in. */
  isKey?: true
}

export class Editable {
  readonly literal: Literal
  readonly origins = new Map<Literal, Origin>()
  /** What each `same(…)` stands for. */
  readonly labels = new Map<string, Origin>()
  private readonly met = new Set<NodeId>()
  private readonly depth: number
  private room = MOST_VALUES

  constructor(
    readonly view: View,
    path: StatePath,
    held: Value,
  ) {
    this.depth = path.length
    this.literal = this.read({ path, held }, 0)
  }

  private read(place: Origin, depth: number): Literal {
    const origin = { ...place, node: nodeOf(this.view, place.held) }
    const literal = this.spell(origin, depth) ?? this.standIn(origin)
    this.origins.set(literal, origin)
    return literal
  }

  private standIn(origin: Origin): Literal {
    // From the edited value on, so that the label holds when that value moves in a list.
    const inner = origin.path.slice(this.depth)
    const text = `${origin.isKey ? 'key of ' : ''}${inner.length ? pathText(this.view, inner) : 'value'}`
    // Two objects in a Set, or as keys of a Map, have paths that read alike.
    let label = text
    for (let count = this.labels.size; this.labels.has(label); count++) label = `${text} ${count}`
    this.labels.set(label, origin)
    return { is: 'same', label }
  }

  /** Undefined for what cannot be written out. */
  private spell({ path, held, node, isKey }: Origin, depth: number): Literal | undefined {
    const value = unwrap(this.view, held) ?? null
    if (!isRef(value)) return isUncarried(value) ? undefined : { is: 'leaf', value }
    if (!node || isKey || this.met.has(node.id) || depth > MOST_DEPTH) return undefined
    if (node.kind === 'bytes' && node.base64.length > MOST_BASE64) return undefined
    if (node.kind === 'date' || node.kind === 'regexp' || node.kind === 'bytes')
      return { is: 'whole', node }
    if (sizeOf(node) > this.room) return undefined
    this.room -= sizeOf(node)
    this.met.add(node.id)

    const props: [string, Literal][] = []
    const entries: [Literal, Literal][] = []
    const members: Literal[] = []
    const hole: Literal = { is: 'leaf', value: { is: 'hole' } }
    const items = new Array<Literal>(node.kind === 'array' ? node.length : 0).fill(hole)
    const isRecord = node.kind === 'object' || node.kind === 'error'
    for (const [slot, inner] of slotsOf(node)) {
      const at = [...path, slot]
      const read = (): Literal => this.read({ path: at, held: inner }, depth + 1)
      if (slot.in === 'item') items[slot.key] = read()
      else if (slot.in === 'member') members.push(read())
      else if (slot.in === 'entry')
        entries.push([this.read({ path: at, held: slot.key, isKey: true }, depth), read()])
      else if (isRecord && typeof slot.key === 'string') props.push([slot.key, read()])
    }
    if (node.kind === 'array') return { is: 'array', items }
    if (node.kind === 'map') return { is: 'map', entries }
    if (node.kind === 'set') return { is: 'set', members }
    const name = node.class ?? (node.kind === 'error' ? 'Error' : '')
    return { is: 'object', class: isPlainName(name) ? name : undefined, props }
  }
}
