/** Paths and values as a program has them: arrays of real keys, and real objects. */
import { isIndex, isRef, slotsOf, type NodeId, type Slot, type Value } from '../format/values'
import { Decoder } from '../replica/decode'
import { nodeOf, unwrap } from '../replica/reading'
import type { StatePath, View } from '../replica/view'
import { pathText, preview } from './preview'

/** Each decoded object that is a key of a Map or a Set, so that a path may name it. */
const keyNodes = new WeakMap<object, NodeId>()

export class PlainReader extends Decoder {
  value(value: Value | undefined): unknown {
    return value === undefined ? undefined : this.decode(unwrap(this.view, value) ?? null)
  }

  path(path: StatePath): unknown[] {
    return path.map(({ key }) => this.noteKey(key, this.decode(key)))
  }

  protected override put(object: object, slot: Slot, value: Value): void {
    super.put(object, slot, value)
    if (isRef(slot.key)) this.noteKey(slot.key, this.valueOf(slot.key))
  }

  private noteKey(key: Value, decoded: unknown): unknown {
    if (isRef(key) && decoded) keyNodes.set(decoded as object, key.ref)
    return decoded
  }
}

function isKey(reader: PlainReader, own: Value, key: unknown): boolean {
  if (isRef(own)) return own.ref === keyNodes.get(key as object)
  const decoded = reader.value(own)
  if (typeof decoded === 'symbol' && typeof key === 'symbol')
    return decoded.description === key.description
  return [decoded].includes(key)
}

/** The key of a Map or a Set that is no longer there. */
function goneKey(key: unknown): Value | undefined {
  if (typeof key === 'string' || typeof key === 'boolean' || key === null) return key
  if (Number.isFinite(key)) return key as number
  const ref = keyNodes.get(key as object)
  return ref === undefined ? undefined : { ref }
}

function slotFor(reader: PlainReader, holder: Value | undefined, key: unknown): Slot | undefined {
  const node = nodeOf(reader.view, holder)
  if (!node) return undefined
  const name = typeof key === 'number' ? String(key) : key
  if (node.kind === 'array' && isIndex(name))
    return { in: 'item', node: node.id, key: Number(name) }
  const place = node.kind === 'map' ? 'entry' : node.kind === 'set' ? 'member' : 'prop'
  if (place === 'prop' && typeof name === 'string') return { in: place, node: node.id, key: name }
  for (const [slot] of slotsOf(node)) if (isKey(reader, slot.key, key)) return slot
  const gone = goneKey(key)
  return place === 'prop' || gone === undefined
    ? undefined
    : { in: place, node: node.id, key: gone }
}

export interface FoundPath {
  /** Undefined if more than the last key is missing. */
  path: StatePath | undefined
  /** Which key is missing, in words. */
  missing?: string
}

export function findPath(view: View, keys: readonly unknown[]): FoundPath {
  const reader = new PlainReader(view)
  const path: Slot[] = []
  let value = view.root
  for (const [depth, key] of keys.entries()) {
    const slot = slotFor(reader, value, key)
    const held = slot && view.read(slot)
    if (held === undefined) {
      const name = typeof key === 'string' ? JSON.stringify(key) : keyName(key)
      const missing = `${pathText(view, path)} is ${preview(view, value)}, which has no key ${name}`
      const mayHaveBeenDeleted = slot && slot.in !== 'item' && depth === keys.length - 1
      return { path: mayHaveBeenDeleted ? [...path, slot] : undefined, missing }
    }
    path.push(slot!)
    value = held
  }
  return { path }
}

const keyName = (key: unknown): string =>
  typeof key === 'object' && key ? 'that is this object' : String(key)
