/** Turns the page's values into what may leave it. All redaction is applied here. */
import { toBase64 } from '../../../model/format/bytes'
import { encodePrimitive } from '../../../model/format/encode'
import { toRuns } from '../../../model/format/sparse'
import type {
  Captured,
  Node,
  Patch as PatchData,
  PropertyName,
  Value,
} from '../../../model/format/values'
import { attempt } from '../../../model/attempt'
import { isObject } from '../../objects'
import { isMarkedRaw, rawOf } from '../../vue/marks'
import { ABSENT, isAccessor, keysIn } from '../../shadow/content'
import type { Graph } from '../../shadow/graph'
import { classOf, labelOf } from '../../shadow/kinds'
import type { Patch, Tracked } from '../../shadow/patch'
import { isSnapshot, type Copy } from '../history/snapshot'
import { StandIn } from '../history/stand-in'
import type { Redaction } from './redaction/redaction'

const PLAIN: Partial<Record<Node['kind'], string>> = {
  object: 'Object',
  array: 'Array',
  map: 'Map',
  set: 'Set',
  date: 'Date',
  regexp: 'RegExp',
  error: 'Error',
}
const timeOf = (time: unknown): number | null => (Number.isNaN(time) ? null : (time as number))

/** The marks that Vue and the store put on an object are no part of its data. */
const MARK = /^(__|\$parent$)/

function hasUnlisted(raw: object, kind: Node['kind']): boolean {
  const keys =
    kind === 'object' ? Object.getOwnPropertyNames(raw) : kind === 'error' ? ['errors'] : []
  return keys.some(
    (key) => Object.getOwnPropertyDescriptor(raw, key)?.enumerable === false && !MARK.test(key),
  )
}

export class Encoder {
  /** Roughly how much text the values so far will make. */
  size = 0
  private readonly things = new WeakMap<object, number>()
  private readonly symbols = new Map<symbol, number>()
  private nextId = 1
  private own:
    { copies: ReadonlyMap<unknown, Copy>; ids: Map<Copy, number>; call: object } | undefined

  constructor(
    private readonly graph: Graph,
    /** Undefined only for data that stays in the page. */
    private readonly redaction: Redaction | undefined,
    /** Told of each state object that a value names. */
    private readonly named: (target: Tracked) => void,
  ) {}

  hides(holder: object | undefined, key: unknown, value: unknown): boolean {
    const { redaction, own } = this
    if (redaction?.hides(holder, key, value, own?.call)) return true
    if (!redaction || !own) return false
    // A payload has a shell for an object that holds a function. A rule knows the object itself.
    const passed = (each: unknown): unknown => own.copies.get(each)?.passed?.deref() ?? each
    const [realHolder, real] = [passed(holder) as typeof holder, passed(value)]
    return (
      (realHolder !== holder || real !== value) && redaction.hides(realHolder, key, real, own.call)
    )
  }

  text(text: string): string {
    this.size += text.length
    return this.redaction?.masks.whole(text) ?? text
  }

  label(text: string): Value {
    return { is: 'opaque', label: this.text(text), id: this.nextId++ }
  }

  /** A key of any container, or a type. */
  key<Key>(key: Key): Key extends string ? string : Value
  key(key: unknown): Value {
    if (typeof key !== 'string') return this.value(key)
    this.size += key.length
    return this.redaction?.masks.name(key) ?? key
  }

  private bytes(bytes: unknown): string {
    const text = toBase64(bytes as Uint8Array)
    this.size += text.length
    return this.redaction?.masks.bytes(text) ?? text
  }

  value(value: unknown, holder?: object, key: unknown = ABSENT): Value {
    this.size += typeof value === 'string' ? value.length + 8 : 12
    if (value === ABSENT) return { is: 'hole' }
    if (isAccessor(value) || (StandIn.is(value) && value.isGetter)) return { is: 'accessor' }
    if (this.redaction && this.hides(holder, key, value))
      return { is: 'redacted', id: this.redaction.masks.numberOf(rawOf(value)) }
    if (typeof value === 'symbol')
      return { is: 'symbol', text: this.text(value.description ?? ''), id: this.idOf(value) }
    if (!isObject(value) && typeof value !== 'function') return encodePrimitive(value)

    if (StandIn.is(value))
      return { is: 'opaque', label: this.text(value.label), id: this.idOf(value.thing() ?? value) }

    const raw = rawOf(value)
    const copy = this.own?.copies.get(raw)
    if (copy) {
      const { ids } = this.own!
      if (!ids.has(copy)) ids.set(copy, -1 - ids.size)
      return { ref: ids.get(copy)! }
    }
    const target = this.graph.get(raw)
    if (!target) return { is: 'opaque', label: this.text(labelOf(raw)), id: this.idOf(raw) }
    this.named(target)
    return { ref: target.id }
  }

  /** A snapshot, or a primitive. `call` is the entry or the note that has it, and `name` a key to judge it by. */
  capture(held: unknown, call: object = {}, name?: string): Captured {
    const copies = isSnapshot(held) ? held.copies : new Map()
    const ids = new Map<Copy, number>()
    this.own = { copies, ids, call }
    const value = this.value(
      isSnapshot(held) ? held.value : held,
      name === undefined ? undefined : ids,
      name,
    )
    const nodes = Array.from(ids, ([copy, id]) => this.node(id, copy))
    this.own = undefined
    return nodes.length ? { value, nodes } : { value }
  }

  node(id: number, content: Copy): Node {
    const { raw, kind, props, body } = content
    const node = { id, kind } as Node & Record<string, unknown>
    const name = kind === 'ref' ? undefined : classOf(raw)
    if (name && name !== PLAIN[kind]) node.class = name
    // A proxy may have been revoked since it was copied.
    attempt(() => {
      if (kind !== 'bytes' && (content.frozen ?? Object.isFrozen(raw))) node.frozen = true
      if (kind !== 'ref' && isMarkedRaw(raw)) node.markedRaw = true
      if (!name && kind === 'object' && !Object.getPrototypeOf(raw)) node.noPrototype = true
      if (node.class && hasUnlisted(raw, kind)) node.hasUnlisted = true
    })
    this.size += 30

    if (Array.isArray(body))
      Object.assign(node, {
        length: body.length,
        runs: toRuns(body, (item, index) => this.value(item, raw, index)),
      })
    else if (body instanceof Map)
      node.entries = Array.from(body, ([key, value]) => [
        this.key(key),
        this.value(value, raw, key),
      ])
    else if (body instanceof Set)
      node.members = Array.from(body, (member) => this.value(member, raw))
    else if (kind === 'date') node.time = timeOf(body)
    else if (kind === 'bytes') node.base64 = this.bytes(body)
    else if (kind === 'regexp' && raw instanceof RegExp)
      Object.assign(node, { source: this.text(raw.source), flags: raw.flags })
    if (props) {
      node.props = keysIn(content, 'prop').map((key) => [
        this.key(key) as PropertyName,
        this.value(props[key as string], raw, key),
      ])
    }
    return node
  }

  /** Undefined for a change inside a secret. */
  patch({ target, op, key, before, after }: Patch): PatchData | undefined {
    const { id: node, raw, kind } = target
    if (this.redaction?.finder.hidden.has(raw)) return undefined
    this.named(target)
    this.size += 40
    if (op === 'length') return { op, node, before: before as number, after: after as number }
    if (op === 'scalar') {
      if (kind === 'date') return { op: 'time', node, before: timeOf(before), after: timeOf(after) }
      return {
        op: 'bytes',
        node,
        before: this.bytes(before),
        after: this.bytes(after),
      }
    }
    if (op === 'splice') {
      const start = key as number
      const items = (list: unknown): Value[] =>
        (list as unknown[]).map((item, offset) => this.value(item, raw, start + offset))
      return { op, node, start, removed: items(before), added: items(after) }
    }
    const side = (value: unknown): Value | undefined =>
      value === ABSENT ? undefined : op === 'member' || this.value(value, raw, key)
    return {
      op,
      node,
      key: op === 'member' ? this.value(key, raw) : this.key(key),
      before: side(before),
      after: side(after),
    } as PatchData
  }

  private idOf(thing: object | symbol): number {
    const ids = (typeof thing === 'symbol' ? this.symbols : this.things) as Map<unknown, number>
    if (!ids.has(thing)) ids.set(thing, this.nextId++)
    return ids.get(thing)!
  }
}
