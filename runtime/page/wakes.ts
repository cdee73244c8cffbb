/**
 * Works out which entries a render is owed to. Before each write, it follows Vue's dependencies to
 * the renders that will be woken. When one runs, a way through a computed counts only if that
 * computed's value did change.
 */
import { attempt } from '../../model/attempt'
import type { LiveEntry } from '../recorder/history/entry'
import { runAs, soon } from '../recorder/context/echo'
import { cachedValueOf, isStale } from '../vue/computed'
import {
  computedOf,
  servesComputed,
  subscribersOf,
  type Computed,
  type Dependency,
  type Effect,
} from '../vue/dependencies'
import type { Flush } from '../vue/flush'
import { alwaysWakes } from '../vue/readers'
import type { Tracked } from '../shadow/patch'

/** Some entries. There is one object for each set of them, until the screen has been updated. */
export interface Cause {
  readonly entries: readonly LiveEntry[]
}

/** A key of the state that something had read, and that has been written. */
export interface Written {
  readonly dependency: Dependency
  readonly target: Tracked
  readonly key: unknown
  /** While there is a `cause`, these are that cause's own. */
  entries: LiveEntry[]
  cause: Cause | undefined
  /** Whoever is about to give it an entry. */
  heldBy: object | undefined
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
  /** For `Wakes.wayAt`. A number costs the collector nothing, and holds no entry once it has lapsed. */
  way: number
  others: Way[] | undefined
}

export const NO_WAY = -1

const NO_ENTRIES: LiveEntry[] = []

export const isWritten = (way: Way): way is Written => 'entries' in way

/** Gives one entry to all that it wrote, and empties the list. */
export function giveEntry(all: Written[], entry: LiveEntry | undefined): void {
  const alone = entry && { entries: [entry] }
  for (let written = all.pop(); written; written = all.pop()) {
    written.heldBy = undefined
    if (!alone) continue
    const { entries, cause } = written
    if (!entries.length) {
      written.entries = alone.entries
      written.cause = alone
    } else if (entries.at(-1) === entry) continue
    else if (!cause) entries.push(entry)
    else {
      written.entries = [...entries, entry]
      written.cause = undefined
    }
  }
}

export const valueAfter = ({ ended, computed }: Reached): unknown =>
  ended ? ended.value : cachedValueOf(computed)

export interface WakeListener {
  /** By effect. Null for one that is no render. */
  readonly known: WeakMap<object, Woken | null>
  /** For an effect that is not known. Undefined if it is no render. */
  meet(effect: Effect): Woken | undefined
  /** After any render that a way leads to, and before whatever awaits that render. */
  afterRenders(): void
}

export class Wakes {
  /** Since the last render or microtask. The readers of these have been found already. */
  private firstWritten: Written | undefined
  private laterWritten: Map<Dependency, Written> | undefined
  private reached: Set<Computed> | undefined
  /** These last until the screen has been updated. The ways are numbered from `firstWay`. */
  private readonly ways: Way[] = []
  private firstWay = 0
  private latest: Map<Computed, Reached> | undefined
  private causes: Map<string, Cause> | undefined
  /** Those that will end this round. A page may have several copies of Vue. */
  private readonly awaited = new Set<Flush>()
  private waits = 0

  constructor(private readonly listener: WakeListener) {}

  /** Something has been written since `endRound`. */
  get isOpen(): boolean {
    return this.firstWritten !== undefined
  }

  /** Undefined if the screen has been updated since. */
  wayAt(number: number): Way | undefined {
    return number < this.firstWay ? undefined : this.ways[number - this.firstWay]
  }

  /** Call it before the write lands, and pass the result to `giveEntry`. */
  write(dependency: Dependency, target: Tracked, key: unknown): Written {
    const { firstWritten, ways } = this
    const known =
      firstWritten?.dependency === dependency ? firstWritten : this.laterWritten?.get(dependency)
    if (known) return known
    const written: Written = {
      dependency,
      target,
      key,
      entries: NO_ENTRIES,
      cause: undefined,
      heldBy: undefined,
    }
    if (firstWritten) (this.laterWritten ??= new Map()).set(dependency, written)
    else this.firstWritten = written
    let at = ways.push(written) - 1
    this.follow(dependency, at)
    // Each computed that is reached has been added to the ways.
    while (++at < ways.length) {
      const { dep } = (ways[at] as Reached).computed
      if (dep) this.follow(dep, at)
    }
    return written
  }

  /** Call it once writes have landed, so that Vue has queued any flush that they need. */
  awaitRenders(flush: Flush): void {
    if (this.awaited.has(flush)) return
    this.awaited.add(flush)
    this.waits++
    // Microtasks are the last resort, as an open DevTools copies the stack for each.
    if (flush.pending) flush.wrapPending((run) => this.aroundFlush(flush, run))
    else soon(() => this.withoutFlush(flush))
  }

  /** Renders are about to run, after which other things will be read. */
  endRound(): void {
    this.firstWritten = this.laterWritten = this.reached = undefined
  }

  /** Undefined if the way ends at a computed that gave the same value. */
  causeOf(way: Way): Cause | undefined {
    if (way.cause) return way.cause
    if (isWritten(way)) return (way.cause = this.causeFor(way.entries))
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
    const causes = (this.causes ??= new Map<string, Cause>())
    if (!causes.has(key)) causes.set(key, { entries })
    return causes.get(key)
  }

  private follow(dependency: Dependency, at: number): void {
    const { listener, firstWay } = this
    const way = this.ways[at]!
    for (const reader of subscribersOf(dependency)) {
      const known = listener.known.get(reader)
      if (known === undefined && servesComputed(reader)) {
        const computed = computedOf(reader)
        if (computed) this.reach(computed).ways.push(way)
        continue
      }
      const woken = known === undefined ? listener.meet(reader) : known
      if (!woken) continue
      if (woken.way >= firstWay) (woken.others ??= []).push(way)
      else {
        woken.way = firstWay + at
        woken.others = undefined
      }
    }
  }

  private reach(computed: Computed): Reached {
    const latest = (this.latest ??= new Map<Computed, Reached>())
    const last = latest.get(computed)
    if (last && this.reached?.has(computed)) return last
    const before = cachedValueOf(computed)
    if (last && !isStale(computed)) last.ended = { value: before }
    const reached = { computed, before, ways: [], ended: undefined, cause: undefined }
    ;(this.reached ??= new Set()).add(computed)
    latest.set(computed, reached)
    this.ways.push(reached)
    return reached
  }

  private aroundFlush(flush: Flush, run: () => void): void {
    this.awaited.delete(flush)
    this.endRound()
    try {
      run()
    } finally {
      attempt(() => runAs(undefined, this.endFlush))
    }
  }

  private readonly endFlush = (): void => {
    // What a hook wrote last gets its entry in a microtask, and may wake another Vue's renders.
    if (this.isOpen) this.afterMicrotask()
    else this.afterFlush()
  }

  /** A flush that was not seen, or that a later write queues, has run by the second microtask. */
  private withoutFlush(flush: Flush): void {
    this.awaited.delete(flush)
    this.afterMicrotask()
  }

  private afterMicrotask(): void {
    this.endRound()
    soon(this.afterFlush)
    this.listener.afterRenders()
  }

  private readonly afterFlush = (): void => {
    if (--this.waits === 0) {
      // Setting the length would give up the array's room each time.
      while (this.ways.pop()) this.firstWay++
      this.latest = this.causes = undefined
    }
    this.listener.afterRenders()
  }
}
