/** Has a snapshot let go of the app's objects, its own and the state's, and keep pointers to them. */
import { tried } from '../../../model/attempt'
import { isObject, type Fields } from '../../objects'
import { isMarkedRaw, rawOf } from '../../vue/marks'
import { contentWithObjects, isPointer, pointedAt, Pointer } from '../../shadow/archive/pointer'
import { emptyOf, PROTOTYPES } from '../../shadow/archive/records'
import { eachHeld } from '../../shadow/content'
import type { Graph } from '../../shadow/graph'
import type { Pack } from '../../shadow/packs/pack'
import type { Tape } from '../../shadow/packs/tape'
import { BYTES, containerBytes, heldBytes, spareBytes } from '../../shadow/sizes'
import { Arguments, isArguments } from '../arguments'
import { COPY_BYTES, SNAPSHOT_BYTES, type Copy, type Snapshot } from './snapshot'
import { StandIn } from './stand-in'

/** A snapshot's own objects. One that is alive stays itself, as a rule may have come to hide it. */
class PassedObjects {
  private readonly objects: WeakRef<Fields>[] = []
  private readonly kinds: string[] = []

  add(raw: Fields, kind: string): number {
    this.kinds.push(kind)
    return this.objects.push(new WeakRef(raw)) - 1
  }

  /** An empty one will do for the rest, as the snapshot has their content. */
  objectAt(index: number): Fields {
    const alive = this.objects[index]!.deref()
    if (alive) return alive
    const kind = this.kinds[index]!
    const empty = kind === 'arguments' ? (new Arguments() as unknown as Fields) : emptyOf(kind)
    this.objects[index] = new WeakRef(empty)
    return empty
  }
}

const isPlain = ({ raw, kind }: Copy): boolean =>
  !!tried(() => Object.getPrototypeOf(raw) === PROTOTYPES[kind] || isArguments(raw)) &&
  !isMarkedRaw(raw)

function holdsObjects(copy: Copy): boolean {
  let found = false
  eachHeld(copy, (value) => (found ||= isObject(value)))
  return found
}

/** The pack that has the same tape, and so pays for it. */
function packOf({ packs }: Graph, tape: Tape): Pack | undefined {
  const pack = packs.of(tape.raw(0))
  return pack?.tape === tape ? pack : undefined
}

/** The most by which V8 may exceed what a snapshot is charged. */
export function spareBytesOf({ loose, tapes }: Snapshot): number {
  let bytes = 0
  for (const copy of loose.values()) bytes += spareBytes(copy)
  for (const tape of tapes ?? []) bytes += tape.weight.spare
  return bytes
}

/** For a snapshot that goes on holding its objects. */
export function keepObjectsOf({ value, loose, tapes }: Snapshot, { archive }: Graph): void {
  archive.keep(value)
  for (const copy of loose.values()) {
    archive.keep(copy.raw)
    eachHeld(copy, archive.keep)
  }
  for (const tape of tapes ?? []) tape.values.forEach(archive.keep)
}

/** Gives what it weighs from now on, or undefined if it must stay as it is. */
export function archiveSnapshot(
  snapshot: Snapshot,
  graph: Graph,
  isMarked: (raw: object) => boolean,
  onRestored: () => void,
): number | undefined {
  const { archive } = graph
  const copies = [...snapshot.loose.values()]
  const packs: Pack[] = []
  const own: Tape[] = []
  for (const tape of snapshot.tapes ?? []) {
    const pack = packOf(graph, tape)
    if (pack) packs.push(pack)
    else own.push(tape)
  }
  // A replay passes an instance itself, with all that it holds.
  const mayGo = (copy: Copy): boolean =>
    !isMarked(copy.raw) && (isPlain(copy) || !holdsObjects(copy))
  if (!copies.every(mayGo) || own.some((tape) => tape.some(isMarked))) return undefined

  let bytes = 3 * SNAPSHOT_BYTES
  const passed = new PassedObjects()
  const places = new Map<unknown, number>()
  function letGo(raw: Fields, kind: string): void {
    if (graph.unitOf(raw)) return
    places.set(raw, passed.add(raw, kind))
    bytes += BYTES.weak
  }
  for (const copy of copies) {
    if (isPlain(copy)) letGo(copy.raw, isArguments(copy.raw) ? 'arguments' : copy.kind)
    else bytes += containerBytes(copy) + spareBytes(copy)
  }
  for (const tape of own)
    for (let index = 0; index < tape.count; index++) letGo(tape.raw(index), tape.kindOf(index))

  function swap(value: unknown): unknown {
    const raw = rawOf(value)
    if (places.has(raw))
      return new Pointer(passed, places.get(raw)!, raw === value ? undefined : archive.reactive)
    if (StandIn.is(value)) bytes += StandIn.BYTES
    return archive.pointerTo(value)
  }
  const value = swap(snapshot.value)
  const loose = copies.map((copy) => {
    const content = archive.withPointers(copy, swap)
    bytes += COPY_BYTES + BYTES.pointer + containerBytes(content) + heldBytes(content, isPointer)
    return { ...copy, ...content, raw: swap(copy.raw) }
  })
  const tapes = own.map((tape) => {
    bytes += tape.weight.bare + (tape.count + (tape.others?.length ?? 0)) * BYTES.pointer
    return tape.swapped((index) => swap(tape.raw(index)), swap)
  })
  for (const pack of packs) pack.isPointedAt = true
  snapshot.archiveAs(restorerOf({ value, loose, tapes, packs }, onRestored))
  return bytes
}

interface Stored {
  value: unknown
  loose: (Omit<Copy, 'raw'> & { raw: unknown })[]
  tapes: Tape[]
  packs: Pack[]
}

/** Apart from `archiveSnapshot`, as a closure made there would keep the app's objects alive. */
function restorerOf(stored: Stored, onRestored: () => void): Parameters<Snapshot['archiveAs']>[0] {
  return () => {
    onRestored()
    const copies = stored.loose.map((copy) => ({
      ...copy,
      ...contentWithObjects(copy),
      raw: pointedAt(copy.raw) as Fields,
    }))
    const tapes = [
      ...stored.packs.map((pack) => pack.tape),
      ...stored.tapes.map((tape) => tape.swapped((index) => pointedAt(tape.raw(index)), pointedAt)),
    ]
    return {
      value: pointedAt(stored.value),
      loose: new Map(copies.map((copy) => [copy.raw, copy])),
      tapes: tapes.length ? new Set(tapes) : undefined,
    }
  }
}
