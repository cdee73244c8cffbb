/** Turns nodes back into real objects. */
import { fromBase64 } from '../format/bytes'
import { unwrap } from './reading'
import {
  identityOf,
  isRef,
  slotsOf,
  type Captured,
  type Node,
  type NodeId,
  type Slot,
  type Value,
} from '../format/values'
import { NodeTable } from './node-table'
import type { View } from './view'

const VIEWS = [
  DataView,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
]
const ERRORS = [TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError]

function binaryOf({ base64, class: name }: Node & { kind: 'bytes' }): object {
  const { buffer } = fromBase64(base64)
  if (name === 'ArrayBuffer') return buffer
  const kind = VIEWS.find((each) => each.name === name) ?? Uint8Array
  const fits = buffer.byteLength % ('BYTES_PER_ELEMENT' in kind ? kind.BYTES_PER_ELEMENT : 1) === 0
  return fits ? new (kind as Uint8ArrayConstructor)(buffer) : buffer
}

/** An empty object of a node's kind. Dates, patterns and bytes come filled. */
export function shellOf(node: Node): object {
  switch (node.kind) {
    case 'array':
      return Object.assign([], { length: node.length })
    case 'map':
      return new Map()
    case 'set':
      return new Set()
    case 'date':
      return new Date(node.time ?? NaN)
    case 'bytes':
      return binaryOf(node)
    case 'error':
      return new (ERRORS.find((each) => each.name === node.class) ?? Error)()
    case 'regexp':
      try {
        return new RegExp(node.source, node.flags)
      } catch {
        // Another engine may have had syntax that this one lacks.
        return { source: node.source, flags: node.flags }
      }
    default:
      return {}
  }
}

export class Decoder {
  /** May be given objects to fill instead of new ones. */
  readonly objects = new Map<NodeId, object>()
  private readonly made = new Set<NodeId>()
  private readonly pending: Node[] = []
  private readonly symbols = new Map<string, symbol>()

  constructor(
    public view: View,
    /** By class name. An instance of any other class becomes a plain object. */
    private readonly prototypes?: Map<string, object>,
  ) {}

  decode(value: Value): unknown {
    const result = this.valueOf(value)
    for (let node; (node = this.pending.pop());) {
      const object = this.objects.get(node.id)!
      for (const [slot, held] of slotsOf(node)) this.put(object, slot, held)
      if (node.frozen && node.kind !== 'bytes') Object.freeze(object)
    }
    return result
  }

  /** Decodes a payload. Its own ids mean nothing to the next one. */
  decodeRoot(view: View, captured: Captured): unknown {
    const outer = this.view
    this.view = view
    const result = this.decode(unwrap(view, view.root) ?? null)
    this.view = outer
    for (const { id } of captured.nodes ?? []) {
      this.made.delete(id)
      this.objects.delete(id)
    }
    return result
  }

  /** What a property holds. A ref is looked through, as Vue does. */
  protected propertyOf(_holder: object, _key: PropertyKey, value: Value): unknown {
    return this.valueOf(unwrap(this.view, value) ?? null)
  }

  protected put(object: object, slot: Slot, value: Value): void {
    if (slot.in === 'item') (object as unknown[])[slot.key] = this.valueOf(value)
    else if (slot.in === 'member') (object as Set<unknown>).add(this.valueOf(value))
    else if (slot.in === 'entry')
      (object as Map<unknown, unknown>).set(this.valueOf(slot.key), this.valueOf(value))
    else {
      const key = this.valueOf(slot.key) as string
      if (Array.isArray(object) && key === 'length') return
      const enumerable = !(object instanceof Error && ['name', 'message', 'stack'].includes(key))
      // Defined, not assigned, so that a key named __proto__ stays a key.
      Reflect.defineProperty(object, key, {
        value: this.propertyOf(object, key, value),
        enumerable,
        writable: true,
        configurable: true,
      })
    }
  }

  protected valueOf(value: Value): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (isRef(value)) return this.objectOf(value.ref)
    switch (value.is) {
      case 'bigint':
        return BigInt(value.text)
      case 'symbol':
        if (!this.symbols.has(identityOf(value)))
          this.symbols.set(identityOf(value), Symbol(value.text))
        return this.symbols.get(identityOf(value))
      case 'opaque':
        return `[${value.label}]`
      case 'redacted':
        return '[redacted]'
      case 'accessor':
        return '[getter]'
      case 'undefined':
      case 'hole':
        return undefined
      default:
        return Number(value.is)
    }
  }

  private objectOf(id: NodeId): object | undefined {
    if (this.made.has(id)) return this.objects.get(id)
    const node = this.view.node(id)
    if (!node) return undefined
    this.made.add(id)
    this.pending.push(node)
    if (!this.objects.has(id)) {
      const prototype = node.kind === 'object' && node.class && this.prototypes?.get(node.class)
      this.objects.set(id, prototype ? Object.create(prototype) : shellOf(node))
    }
    return this.objects.get(id)
  }
}

export const decodeView = (view: View): unknown =>
  new Decoder(view).decode(unwrap(view, view.root) ?? null)

/** For a value that names no state object. */
export const decodeCaptured = (captured: Captured): unknown =>
  decodeView(new NodeTable().view(0, captured))
