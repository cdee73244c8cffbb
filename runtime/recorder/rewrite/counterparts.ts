/** In a replay, which new object stands for which old one, and where the two runs part. */
import { eachIndex } from '../../../model/format/sparse'
import { isObject, type Fields } from '../../objects'
import { isMarkedRaw, markRaw, rawOf } from '../../vue/marks'
import {
  ABSENT,
  copyContent,
  isAccessor,
  itemOf,
  keysIn,
  mapContent,
  read,
  same,
  type Content,
  type KeyKind,
} from '../../shadow/content'
import type { Graph } from '../../shadow/graph'
import type { LiveState } from '../../shadow/live-write'
import {
  applyPatch,
  eachInPatch,
  type Mismatch,
  type Patch,
  type Tracked,
} from '../../shadow/patch'
import { isSnapshot, type Copy } from '../history/snapshot'
import { putContent } from './fill'
import { isIntactInstance, shellOf } from './shells'

const firstContent = (target: Tracked): Content => target.base ?? target

export class Counterparts {
  /** Old raw object to new. */
  private readonly counterparts = new Map<unknown, unknown>()
  private readonly originals = new Map<unknown, unknown>()
  /** Each old container as the original run had left it by the current entry. */
  private readonly expected = new Map<Tracked, Content>()
  /** Old containers paired during the current entry. */
  private paired: Tracked[] = []

  private readonly graph: Graph

  /** The `kept` objects stand for themselves, as those of the present state do. */
  constructor(
    private readonly tracker: LiveState,
    kept: Tracked[] = [],
  ) {
    const graph = (this.graph = tracker.graph)
    for (const { raw } of [...graph.reach([graph.holder]), ...kept]) this.link(raw, raw)
  }

  of(target: Tracked): Fields | undefined {
    return this.counterparts.get(target.raw) as Fields | undefined
  }

  /** An old value, or a snapshot, in terms of the new run's objects. */
  rebuild(held: unknown): unknown {
    const copies = isSnapshot(held) ? held.copies : undefined
    const made = new Map<unknown, [object, Copy]>()
    const convert = (value: unknown): unknown => {
      if (!isObject(value) || isAccessor(value)) return value
      const counterpart = counterpartOf(rawOf(value))
      // A handler may compare it with what the state holds, or write through it.
      return rawOf(value) === value
        ? counterpart
        : this.tracker.reactivity.reactive(counterpart as object)
    }
    const counterpartOf = (raw: Fields): unknown => {
      if (made.has(raw)) return made.get(raw)![0]
      const tracked = this.graph.get(raw)
      if (!copies?.has(raw) && this.counterparts.has(raw)) return this.counterparts.get(raw)
      const copy =
        copies?.get(raw) ??
        (tracked && { ...copyContent(this.contentOf(tracked)), raw, kind: tracked.kind })
      const shell = copy && !isIntactInstance(copy, copies) && shellOf(copy)
      if (shell && isMarkedRaw(raw)) markRaw(shell)
      if (shell) made.set(raw, [shell, copy])
      else if (tracked)
        for (const inner of this.graph.reach([tracked]))
          if (!this.counterparts.has(inner.raw)) this.link(inner.raw, inner.raw)
      if (shell && tracked) this.link(raw, shell)
      return shell || raw
    }
    const result = convert(isSnapshot(held) ? held.value : held)
    for (const [shell, copy] of made.values()) {
      const { raw, kind, frozen } = copy
      putContent(this.tracker, shell as Fields, kind, mapContent(copy, convert))
      if (kind !== 'bytes' && (frozen ?? Object.isFrozen(raw))) Object.freeze(shell)
    }
    return result
  }

  /** Takes in what an entry did in each run. Returns the first place where the results differ. */
  follow(old: Patch[], now: Patch[]): Mismatch | undefined {
    for (const patch of old) {
      if (!this.expected.has(patch.target))
        this.expected.set(patch.target, copyContent(firstContent(patch.target)))
      applyPatch(this.expected.get(patch.target)!, patch, true)
    }
    this.pairArrivals(old, now)
    let found: Mismatch | undefined
    for (const patch of old) found ??= this.comparePatched(patch.target, patch, patch.key)
    for (const patch of now) {
      const original =
        this.graph.get(this.originals.get(patch.target.raw)) ??
        (patch.target === this.graph.holder ? patch.target : undefined)
      if (original)
        found ??= this.comparePatched(
          original,
          patch,
          this.originals.get(rawOf(patch.key)) ?? patch.key,
        )
    }
    // Pairing goes on past a difference, as later payloads may name what lies beyond it.
    for (const target of this.paired) {
      const inner = this.compareWhole(target)
      found ??= inner
    }
    this.paired = []
    return found
  }

  private contentOf(target: Tracked): Content {
    return this.expected.get(target) ?? firstContent(target)
  }

  private counterpartOf(target: Tracked): Tracked | undefined {
    return target === this.graph.holder ? target : this.graph.get(this.of(target))
  }

  private link(old: unknown, now: unknown): void {
    this.counterparts.set(old, now)
    this.originals.set(now, old)
  }

  /** Whether two values agree. Objects that are new in both runs become counterparts. */
  private match(was: unknown, now: unknown): boolean {
    const [old, fresh] = [this.graph.get(was), this.graph.get(now)]
    if (!old || !fresh)
      return same(was, now) || (typeof was === 'function' && typeof now === 'function')
    if (this.counterparts.has(old.raw)) return this.counterparts.get(old.raw) === fresh.raw
    if (this.originals.has(fresh.raw) || old.kind !== fresh.kind) return false
    this.link(old.raw, fresh.raw)
    this.paired.push(old)
    return true
  }

  /** Pairs what the two runs put in the same container, in order, wherever in it they put it. */
  private pairArrivals(old: Patch[], now: Patch[]): void {
    const arrivals = new Map<Tracked, unknown[]>()
    for (const patch of now) {
      if (!arrivals.has(patch.target)) arrivals.set(patch.target, [])
      if (patch.op === 'prop') continue
      eachInPatch(
        patch,
        'after',
        (value) =>
          this.graph.get(value) &&
          !this.originals.has(rawOf(value)) &&
          arrivals.get(patch.target)!.push(value),
      )
    }
    arrivals.forEach((list) => list.reverse())
    for (const patch of old) {
      const counterpart = this.counterpartOf(patch.target)
      const list = counterpart && arrivals.get(counterpart)
      if (patch.op === 'prop' && counterpart)
        this.match(
          read(this.contentOf(patch.target), 'prop', patch.key),
          read(counterpart, 'prop', patch.key),
        )
      else
        eachInPatch(
          patch,
          'after',
          (value) =>
            list?.length &&
            this.graph.get(value) &&
            !this.counterparts.has(rawOf(value)) &&
            this.match(value, list.pop()),
        )
    }
  }

  private comparePatched(
    old: Tracked,
    { op, key: at, before, after }: Patch,
    key: unknown,
  ): Mismatch | undefined {
    if (op === 'prop' || op === 'entry' || op === 'member') return this.compareKey(old, op, key)
    if (op !== 'splice') return this.compareWhole(old)
    const count = (after as unknown[]).length
    return this.compareItems(
      old,
      at as number,
      count === (before as unknown[]).length ? (at as number) + count : Infinity,
    )
  }

  private compareKey(old: Tracked, place: KeyKind, oldKey: unknown): Mismatch | undefined {
    const target = this.counterpartOf(old)
    if (!target) return undefined
    const key = this.counterparts.get(rawOf(oldKey)) ?? oldKey
    const [was, now] = [read(this.contentOf(old), place, oldKey), read(target, place, key)]
    return this.match(was, now) ? undefined : { target, place, key, was, now }
  }

  private compareItems(old: Tracked, from: number, until: number): Mismatch | undefined {
    const target = this.counterpartOf(old)
    if (!target) return undefined
    const [was, now] = [this.contentOf(old).body as unknown[], target.body as unknown[]]
    let found: Mismatch | undefined
    const check = (key: number): void => {
      const sides = { was: itemOf(was, key), now: itemOf(now, key) }
      if (!this.match(sides.was, sides.now)) found ??= { target, place: 'item', key, ...sides }
    }
    if (until < Infinity) for (let index = from; index < until; index++) check(index)
    else for (const items of [was, now]) eachIndex(items, from, check)
    if (was.length !== now.length)
      found ??= { target, place: 'prop', key: 'length', was: was.length, now: now.length }
    return found
  }

  private compareWhole(old: Tracked): Mismatch | undefined {
    const target = this.counterpartOf(old)
    if (!target) return undefined
    const content = this.contentOf(old)
    let found = old.kind === 'array' ? this.compareItems(old, 0, Infinity) : undefined
    if (old.kind === 'date' || old.kind === 'bytes') {
      const [was, now] = [content.body, target.body]
      if (String(was) !== String(now)) found = { target, place: 'whole', key: ABSENT, was, now }
    }
    const places: KeyKind[] =
      old.kind === 'map' ? ['entry', 'prop'] : old.kind === 'set' ? ['member', 'prop'] : ['prop']
    for (const place of places) {
      const [was, now] = [keysIn(content, place), keysIn(target, place)]
      was.forEach((key, index) => isObject(key) && this.match(key, now[index]))
      for (const key of [...was, ...now.map((each) => this.originals.get(rawOf(each)) ?? each)]) {
        const inner =
          old.kind === 'error' && key === 'stack' ? undefined : this.compareKey(old, place, key)
        found ??= inner
      }
    }
    return found
  }
}
