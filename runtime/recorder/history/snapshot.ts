/** Holds a payload, a result or an error as it was, whatever becomes of it later. */
import { isObject, type Fields } from '../../objects'
import { rawOf } from '../../vue/marks'
import { eachHeld, isAccessor, readContent, type Content } from '../../writes/content'
import { kindOf, type Kind } from '../../writes/kinds'
import { BYTES, textBytes } from '../../writes/sizes'

export interface Copy extends Content {
  raw: Fields
  kind: Kind
  frozen?: boolean
}

const snapshots = new WeakSet<object>()

export class Snapshot {
  /** By raw object. One that is not here belongs to the state, or only gets a label. */
  readonly copies = new Map<unknown, Copy>()
  bytes = 0
  /** False if copying stopped at the limit. */
  whole = true

  constructor(readonly value: unknown) {
    snapshots.add(this)
  }
}

export const isSnapshot = (held: unknown): held is Snapshot => snapshots.has(held as object)

/** In place of a value that was too large to hold. */
export const MISSING = Symbol('missing')

export const bytesHeld = (held: unknown): number =>
  isSnapshot(held) ? held.bytes : textBytes(held)

/** A primitive is its own snapshot. What `isKnown` accepts is named, not copied. */
export function takeSnapshot(
  value: unknown,
  isKnown: (object: object) => boolean,
  mostBytes: number,
): unknown {
  if (!isObject(value)) return value
  const snapshot = new Snapshot(value)
  const { copies } = snapshot
  function visit(each: unknown): void {
    snapshot.bytes += BYTES.slot + textBytes(each)
    if (!isObject(each) || isAccessor(each) || isKnown(each)) return
    const raw = rawOf(each)
    const kind = copies.has(raw) ? undefined : kindOf(raw)
    if (!kind) return
    if (snapshot.bytes > mostBytes) return void (snapshot.whole = false)
    const copy: Copy = {
      raw,
      kind,
      frozen: Object.isFrozen(raw),
      props: undefined,
      body: undefined,
    }
    if (readContent(raw, kind, copy)) copies.set(raw, copy)
    snapshot.bytes += BYTES.object
  }
  visit(value)
  for (const copy of copies.values()) eachHeld(copy, visit)
  snapshot.bytes += BYTES.object
  return snapshot
}
