/** Turns nodes back into real objects. */
import { fromBase64, TYPED_ARRAYS } from '../format/bytes'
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

const ERRORS = [TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError]

function binaryOf({ base64, class: name }: Node & { kind: 'bytes' }): object {
  const { buffer } = fromBase64(base64)
  if (name === 'ArrayBuffer') return buffer
  if (name === 'DataView') return new DataView(buffer)
  const kind = TYPED_ARRAYS.get(name!) ?? Uint8Array
  return buffer.byteLength % kind.BYTES_PER_ELEMENT === 0 ? new kind(buffer) : buffer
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

export interface DecodeOptions {
  /** The ids that stand for a value which exists already, and that value. */
  known?: Pick<ReadonlyMap<NodeId, unknown>, 'has' | 'get'>
  /** An empty object of the node's class. Without one, an instance becomes a plain object. */
  shell?(node: Node): object | undefined
}

export class Decoder {
  private readonly objects = new Map<NodeId, object>()
  private readonly pending: Node[] = []
  private readonly symbols = new Map<string, symbol>()

  constructor(
    readonly view: View,
    private readonly options: DecodeOptions = {},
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
        // A property's ref is looked through, as Vue does.
        value: this.valueOf(unwrap(this.view, value) ?? null),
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

  private objectOf(id: NodeId): unknown {
    const { objects, options } = this
    if (options.known?.has(id)) return options.known.get(id)
    const node = !objects.has(id) && this.view.node(id)
    if (node) {
      this.pending.push(node)
      objects.set(id, options.shell?.(node) ?? shellOf(node))
    }
    return objects.get(id)
  }
}

export const decodeView = (view: View, options?: DecodeOptions): unknown =>
  new Decoder(view, options).decode(unwrap(view, view.root) ?? null)

/** For a value that names no state object. */
export const decodeCaptured = (captured: Captured, options?: DecodeOptions): unknown =>
  decodeView(new NodeTable().view(0, captured), options)
