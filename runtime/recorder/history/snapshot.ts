/** Holds a payload, a result or an error as it was, whatever becomes of it later. */
import { isObject, type Fields } from '../../objects'
import { rawOf } from '../../vue/marks'
import { eachHeld, isAccessor, readContent, type Content } from '../../shadow/content'
import type { Graph } from '../../shadow/graph'
import { kindOf, type Kind } from '../../shadow/kinds'
import { isTable, type Packer } from '../../shadow/packs/packer'
import type { Tape } from '../../shadow/packs/tape'
import { containerBytes, keepPrimitive, textBytes } from '../../shadow/sizes'
import { StandIn } from './stand-in'

export interface Copy extends Content {
  raw: Fields
  kind: Kind
  frozen?: boolean
  /** The object that was passed, where `raw` is only an empty one like it. */
  passed?: WeakRef<Fields>
}

/** With the Map of its copies. */
export const SNAPSHOT_BYTES = 340
/** A `Copy`, with its places in that Map and in redaction's tables. */
export const COPY_BYTES = 140

const copiesOn = (tape: Tape): Copy[] =>
  tape.contents().map(({ props, body }, index) => ({
    raw: tape.raw(index),
    kind: tape.kindOf(index),
    frozen: false,
    props,
    body,
  }))

const snapshots = new WeakSet<object>()

interface Parts {
  readonly value: unknown
  /** The copies that are not on a tape. */
  readonly loose: Map<unknown, Copy>
  tapes: Set<Tape> | undefined
}

export class Snapshot implements Parts {
  /** While it is archived, a function that gives them again. */
  private stored: Parts | (() => Parts)
  private all: WeakRef<Map<unknown, Copy>> | undefined = undefined
  /** The functions, getters and foreign objects in it, until they are made weak. */
  foreign: Set<object> | undefined = undefined
  bytes = SNAPSHOT_BYTES
  /** False if copying stopped at the limit. */
  whole = true

  constructor(value: unknown) {
    this.stored = { value, loose: new Map(), tapes: undefined }
    snapshots.add(this)
  }

  get value(): unknown {
    return this.parts.value
  }

  get loose(): Map<unknown, Copy> {
    return this.parts.loose
  }

  get tapes(): Set<Tape> | undefined {
    return this.parts.tapes
  }

  set tapes(tapes: Set<Tape> | undefined) {
    this.parts.tapes = tapes
  }

  private get parts(): Parts {
    if (typeof this.stored === 'function') this.stored = this.stored()
    return this.stored
  }

  archiveAs(restore: () => Parts): void {
    this.stored = restore
    this.all = undefined
  }

  /** By raw object. One that is not here belongs to the state, or only gets a label. */
  get copies(): ReadonlyMap<unknown, Copy> {
    if (!this.tapes) return this.loose
    const known = this.all?.deref()
    if (known) return known
    const all = new Map(this.loose)
    for (const tape of this.tapes) for (const copy of copiesOn(tape)) all.set(copy.raw, copy)
    this.all = new WeakRef(all)
    return all
  }

  /** Makes a tape's copies loose, so that they can be changed. */
  unpack(tape: Tape): void {
    this.tapes!.delete(tape)
    this.all = undefined
    for (const copy of copiesOn(tape)) {
      this.loose.set(copy.raw, copy)
      this.bytes += COPY_BYTES + containerBytes(copy)
    }
  }
}

export const isSnapshot = (held: unknown): held is Snapshot => snapshots.has(held as object)

/** In place of a value that was too large to hold. */
export const MISSING = Symbol('missing')

export const bytesHeld = (held: unknown): number =>
  isSnapshot(held) ? held.bytes : StandIn.is(held) ? StandIn.BYTES : textBytes(held)

/** A primitive is its own snapshot. What `isKnown` accepts is named, not copied. With `graph`, lists go on tapes. */
export function takeSnapshot(
  value: unknown,
  isKnown: (object: object) => boolean,
  mostBytes: number,
  graph?: Pick<Graph, 'packs' | 'isLoose'>,
): unknown {
  if (!isObject(value)) return (keepPrimitive(value), value)
  const snapshot = new Snapshot(value)
  const copies = snapshot.loose
  let packer: Packer | undefined
  function visit(each: unknown): void {
    if (!isObject(each) && typeof each !== 'function')
      return void (snapshot.bytes += keepPrimitive(each))
    if (isKnown(each)) return
    const raw = rawOf(each) as Fields
    if (copies.has(raw) || packer?.has(raw)) return
    const kind = typeof raw === 'function' || isAccessor(raw) ? undefined : kindOf(raw)
    if (!kind) return void (snapshot.foreign ??= new Set()).add(raw)
    if (snapshot.bytes > mostBytes) return void (snapshot.whole = false)
    const copy: Copy = {
      raw,
      kind,
      frozen: Object.isFrozen(raw),
      props: undefined,
      body: undefined,
    }
    if (!readContent(raw, kind, copy)) return void (snapshot.foreign ??= new Set()).add(raw)
    copies.set(raw, copy)
    // The object itself is held as well as its copy.
    snapshot.bytes += COPY_BYTES + 2 * containerBytes(copy)
  }
  function keep(tape: Tape): void {
    ;(snapshot.tapes ??= new Set()).add(tape)
    snapshot.bytes += tape.weight.bytes
  }
  visit(value)
  for (const copy of copies.values()) {
    if (graph && snapshot.whole && isTable(copy)) {
      const isTaken = (raw: object): boolean =>
        snapshot.bytes > mostBytes || copies.has(raw) || graph.isLoose(raw)
      ;(packer ??= graph.packs.forPayload({ isTaken, other: visit }, keep)).pack(copy)
    } else eachHeld(copy, visit)
  }
  return snapshot
}
