/**
 * Keeps a payload from holding functions and foreign objects alive. Nothing can say what a closure
 * holds, and travel needs none of them. Replay gets them back for as long as the app has them.
 */
import { isObject, type Fields } from '../../objects'
import { rawOf } from '../../vue/marks'
import { eachHeld, mapContent } from '../../shadow/content'
import { labelOf } from '../../shadow/kinds'
import { isSnapshot, Snapshot, type Copy } from './snapshot'
import { StandIn } from './stand-in'

/** What a copy costs whose object is held weakly. */
const SHELL_BYTES = 200

/** Data that the browser keeps, and that holds nothing of the app. Replay needs the real one. */
const KEPT = /^\[object (File|Blob|FileList|FormData|URL|URLSearchParams)\]$/

/** Undefined unless it is kept. A file's content is on the disk. */
function keptBytes(thing: object): number | undefined {
  try {
    if (!Reflect.has(thing, Symbol.toStringTag)) return undefined
    const tag = KEPT.exec(Object.prototype.toString.call(thing))?.[1]
    return tag === undefined ? undefined : 1000 + (tag === 'Blob' ? (thing as Blob).size : 0)
  } catch {
    return undefined
  }
}

/** The copies through which any of `things` is reached. */
function holdersOf(things: Iterable<unknown>, { loose }: Snapshot): Set<Copy> {
  const parents = new Map<unknown, Copy[]>()
  for (const copy of loose.values()) {
    eachHeld(copy, (value) => {
      if (!isObject(value) && typeof value !== 'function') return
      const raw = rawOf(value)
      if (parents.has(raw)) parents.get(raw)!.push(copy)
      else parents.set(raw, [copy])
    })
  }
  const holders = new Set([...things].flatMap((thing) => parents.get(thing) ?? []))
  for (const { raw } of holders) parents.get(raw)?.forEach((parent) => holders.add(parent))
  return holders
}

/** The object that was passed holds the foreign things too, so an empty one takes its place. */
const shellFor = ({ raw, kind }: Copy): Fields =>
  kind === 'regexp'
    ? (new RegExp(raw as unknown as RegExp) as unknown as Fields)
    : Object.setPrototypeOf(kind === 'array' ? [] : {}, Object.getPrototypeOf(raw))

/** `held` is what `takeSnapshot` gave. */
export function weaken(held: unknown): unknown {
  if (typeof held === 'function') return StandIn.for(held)
  if (!isSnapshot(held) || !held.foreign) return held
  const swaps = new Map<unknown, unknown>()
  for (const thing of held.foreign) {
    const kept = keptBytes(thing)
    if (kept === undefined) swaps.set(thing, StandIn.for(thing))
    held.bytes += kept ?? StandIn.BYTES
  }
  held.foreign = undefined
  if (swaps.size === 0) return held
  if (held.loose.size === 0) return swaps.get(rawOf(held.value))

  // Only through its `others` could a tape lead to a foreign thing.
  for (const tape of held.tapes ?? []) if (tape.others) held.unpack(tape)
  const holders = holdersOf(swaps.keys(), held)
  for (const copy of holders) swaps.set(copy.raw, shellFor(copy))
  const swap = (value: unknown): unknown => swaps.get(rawOf(value)) ?? value
  const weak = new Snapshot(swap(held.value))
  weak.bytes = held.bytes + holders.size * SHELL_BYTES
  weak.tapes = held.tapes
  for (const copy of held.loose.values()) {
    const raw = swap(copy.raw) as Fields
    const changes = holders.has(copy) && {
      ...mapContent(copy, swap),
      raw,
      passed: new WeakRef(copy.raw),
    }
    weak.loose.set(raw, changes ? { ...copy, ...changes } : copy)
  }
  return weak
}

/** A held value with its real parts again, or the label of one that the app has let go. */
export function revive(held: unknown): { held: unknown } | { gone: string } {
  let gone: string | undefined
  const reals = new Map<unknown, Fields>()
  function real(value: unknown): unknown {
    if (!StandIn.is(value)) return reals.get(value) ?? value
    const thing = value.thing()
    if (!thing) gone ??= value.label
    return thing
  }
  let whole = real(held)
  if (isSnapshot(held)) {
    for (const { raw, kind, passed } of held.copies.values()) {
      const alive = passed?.deref()
      if (alive) reals.set(raw, alive)
      // These cannot be built again from their copies.
      else if (passed && (kind === 'error' || kind === 'ref')) gone ??= labelOf(raw)
    }
    const snapshot = (whole = new Snapshot(real(held.value)))
    for (const copy of held.copies.values()) {
      const raw = real(copy.raw) as Fields
      snapshot.loose.set(raw, copy.passed ? { ...copy, ...mapContent(copy, real), raw } : copy)
    }
  }
  return gone === undefined ? { held: whole } : { gone }
}

export const goneText = (part: 'payload' | 'result', label: string): string =>
  `Its ${part} had ${label}, which the app has let go. The history does not keep functions or foreign objects alive.`
