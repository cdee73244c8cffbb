/**
 * Works out which entries a render is owed to. Before each write, it follows Vue's dependencies to
 * the renders that will be woken. When one runs, a way through a computed counts only if that
 * computed's value did change.
 */
import type { LiveEntry } from '../recorder/history/entry'
import { soon } from '../recorder/context/echo'
import {
  computedOf,
  servesComputed,
  subscribersOf,
  type Computed,
  type Dependency,
  type Effect,
} from '../vue/dependencies'
import { alwaysWakes, cachedValue, isStale } from '../vue/readers'
import type { Tracked } from '../writes/patch'

/** Some entries. There is one object for each set of them, until the screen has been updated. */
export interface Cause {
  readonly entries: readonly LiveEntry[]
}

/** A key of the state that something had read, and that has been written. */
export interface Written {
  readonly target: Tracked
  readonly key: unknown
  readonly entries: LiveEntry[]
  cause: Cause | undefined
}

/** A computed that a write has reached. */
export interface Reached {
  readonly computed: Computed
  readonly before: unknown
  readonly ways: Way[]
  /** Its value when a later write reached it. */
  ended: { value: unknown } | undefined
  cause: Cause | undefined
}

export type Way = Written | Reached

/** What has woken one render. Most have one way, which is held without an array. */
export interface Woken {
  way: Way | undefined
  others: Way[] | undefined
  /** Its ways count only while this is `Wakes.update`. */
  update: number
}

export const valueAfter = ({ ended, computed }: Reached): unknown =>
  ended ? ended.value : cachedValue(computed)

export class Wakes {
  /** Counts the updates of the screen. */
  update = 0
  /** Since the last render or microtask. The readers of these have been found already. */
  private readonly written = new Map<Dependency, Written>()
  private readonly reached = new Set<Computed>()
  private readonly latest = new Map<Computed, Reached>()
  private readonly causes = new Map<string, Cause>()
  private rounds = 0

  constructor(
    /** Undefined for an effect that is no render. */
    private readonly wokenOf: (effect: Effect) => Woken | undefined,
    private readonly knownWoken: WeakMap<object, Woken | null>,
  ) {}

  /** Something has been written since `endRound`. */
  get isOpen(): boolean {
    return this.written.size > 0
  }

  /** Call it before the write lands, and add the write's entry to the result. */
  write(dependency: Dependency, target: Tracked, key: unknown): Written {
    let written = this.written.get(dependency)
    if (written) return written
    if (!this.isOpen) this.startRound()
    written = { target, key, entries: [], cause: undefined }
    this.written.set(dependency, written)
    const pending: [Dependency, Way][] = [[dependency, written]]
    for (const [each, way] of pending) this.follow(each, way, pending)
    return written
  }

  /** Renders are about to run, after which other things will be read. */
  endRound(): void {
    this.written.clear()
    this.reached.clear()
  }

  /** Undefined if the way ends at a computed that gave the same value. */
  causeOf(way: Way): Cause | undefined {
    if (way.cause) return way.cause
    if ('entries' in way) return (way.cause = this.causeFor(way.entries))
    if (Object.is(way.before, valueAfter(way)) && !alwaysWakes(way.computed)) return undefined
    // Emptied meanwhile, as computeds can read each other in a circle.
    const ways = way.ways.splice(0)
    way.cause = this.join(ways.map((each) => this.causeOf(each)))
    for (const each of ways) way.ways.push(each)
    return way.cause
  }

  join(causes: (Cause | undefined)[]): Cause | undefined {
    const first = causes.find((cause) => cause)
    if (causes.every((cause) => !cause || cause === first)) return first
    const entries = new Set([...new Set(causes)].flatMap((cause) => cause?.entries ?? []))
    return this.causeFor([...entries].sort((a, b) => a.order! - b.order!))
  }

  private causeFor(entries: readonly LiveEntry[]): Cause | undefined {
    if (!entries.length) return undefined
    const key = entries.map(({ order }) => order).join()
    if (!this.causes.has(key)) this.causes.set(key, { entries })
    return this.causes.get(key)
  }

  private follow(dependency: Dependency, way: Way, pending: [Dependency, Way][]): void {
    for (const reader of subscribersOf(dependency)) {
      const known = this.knownWoken.get(reader)
      if (known === undefined && servesComputed(reader)) {
        const computed = computedOf(reader)
        if (computed) this.reach(computed, pending).ways.push(way)
        continue
      }
      const woken = known === undefined ? this.wokenOf(reader) : known
      if (!woken) continue
      if (woken.way && woken.update === this.update) (woken.others ??= []).push(way)
      else {
        woken.way = way
        woken.others = undefined
        woken.update = this.update
      }
    }
  }

  private reach(computed: Computed, pending: [Dependency, Way][]): Reached {
    const last = this.latest.get(computed)
    if (last && this.reached.has(computed)) return last
    const before = cachedValue(computed)
    if (last && !isStale(computed)) last.ended = { value: before }
    const reached = { computed, before, ways: [], ended: undefined, cause: undefined }
    this.reached.add(computed)
    this.latest.set(computed, reached)
    if (computed.dep) pending.push([computed.dep, reached])
    return reached
  }

  /** Vue's flush is a microtask that the write queues, so it has run by the second of these. */
  private startRound(): void {
    const round = ++this.rounds
    soon(() => {
      this.endRound()
      soon(() => {
        if (round !== this.rounds) return
        this.update++
        this.latest.clear()
        this.causes.clear()
      })
    })
  }
}
