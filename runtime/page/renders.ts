/** Stands around each component's render, and counts those that entries caused. */
import { soon } from '../recorder/context/echo'
import { replaceMethod, type Method, type Undo } from '../replace'
import {
  allInstances,
  eachComponentIn,
  hearErrors,
  renderEffectOf,
  type Instance,
} from '../vue/components'
import type { Effect } from '../vue/dependencies'
import { isRender } from '../vue/effects'
import { drewChange } from '../vue/vnode-changes'
import { Wakes, type Cause, type Way, type Woken } from './wakes'

const MOST_INSTANCES = 100
const MOST_WAYS = 20
/** Reading the clock twice adds a twentieth to a small render, so in a long list one row stands for several. */
const ALL_TIMED = 64
const SAMPLED = 8

/** The renders of one component that have one cause. */
export interface Tally {
  readonly cause: Cause
  /** Any of the instances. */
  readonly instance: Instance
  /** The one whose render caused them, if they read nothing that changed. */
  readonly parent: Instance | undefined
  readonly ways: Way[]
  readonly instances: number[]
  count: number
  duration: number
  mounted: number
  unchanged: number
}

interface Watched extends Woken {
  instance: Instance | undefined
  undo: Undo | undefined
  /** Another render has run inside one of its own. */
  hasChildren: boolean
}

/** A render that is running. There is one for each depth, used again and again, so a render allocates nothing. */
class Frame {
  instance: Instance | undefined = undefined
  way: Way | undefined = undefined
  others: Way[] | undefined = undefined
  /** The render that it runs inside is updating it. */
  byParent = false
  /** Null until it has been worked out. */
  cause: Cause | undefined | null = null
  isOwn = false
  hasChildren = false
  childTime = 0
  childChanged = false
  inner: Frame | undefined = undefined

  constructor(readonly outer: Frame | undefined) {}
}

export interface RenderListener {
  /** Every write so far must get its entry. */
  beforeRenders(): void
  /** After an update of the screen. */
  rendered(tallies: Tally[], wakes: Wakes): void
  failed(error: unknown): void
}

export class Renders {
  /** By effect. Null for one that is no render. */
  private readonly watched = new WeakMap<object, Watched | null>()
  readonly wakes = new Wakes((effect) => this.meetEffect(effect), this.watched)
  private readonly clock = performance
  private readonly roots = new WeakMap<Instance, Undo>()
  private readonly tallies = new Map<Cause, Tally[]>()
  private last: Tally | undefined
  private readonly top = new Frame(undefined)
  private current: Frame | undefined
  /** An instance with a higher `uid` has been made since the last search. */
  private newest = -1
  private searched = false
  private stopped = false

  constructor(private readonly listener: RenderListener) {
    this.search()
  }

  /** Call it when there may be an app that has not been found yet. */
  findFirstApp(): void {
    if (this.newest < 0) this.search()
  }

  stop(): void {
    this.stopped = true
    this.report()
    for (const instance of allInstances()) {
      this.roots.get(instance)?.()
      this.watched.get(renderEffectOf(instance) ?? instance)?.undo?.()
    }
  }

  private search(): void {
    for (const instance of this.stopped ? [] : allInstances()) {
      this.watch(instance)
      this.newest = Math.max(this.newest, instance.uid)
    }
  }

  private add(effect: object): Watched {
    const watched: Watched = {
      way: undefined,
      others: undefined,
      update: -1,
      instance: undefined,
      undo: undefined,
      hasChildren: false,
    }
    this.watched.set(effect, watched)
    return watched
  }

  /** A render that is not known belongs to an app that has mounted since the last search, or is mounting. */
  private meetEffect(effect: Effect): Watched | undefined {
    if (!isRender(effect)) return void this.watched.set(effect, null)
    const watched = this.add(effect)
    if (this.searched) return watched
    this.searched = true
    this.search()
    soon(() => {
      this.searched = false
      if (!watched.instance) this.search()
    })
    return watched
  }

  /** False if it is watched already, or cannot be yet. */
  private watch(instance: Instance): boolean {
    const effect = renderEffectOf(instance)
    if (!effect) {
      const later = (): unknown => setTimeout(() => this.stopped || this.meet(instance))
      instance.asyncDep?.then(later, () => {})
      return false
    }
    const watched = this.watched.get(effect) ?? this.add(effect)
    if (watched.instance) return false
    watched.instance = instance
    watched.undo = replaceMethod(effect, 'fn', (draw) => () => this.run(watched, draw, effect))
    if (!instance.parent) this.roots.set(instance, hearErrors(instance, this.listener.failed))
    return true
  }

  private readonly meet = (instance: Instance): void => {
    if (!this.watch(instance)) return
    const cause = this.current && instance.uid > this.newest && this.causeOf(this.current)
    if (cause) this.count(cause, instance, instance.parent ?? undefined).mounted++
    eachComponentIn(instance.subTree, this.meet)
  }

  private run(watched: Watched, draw: Method, effect: object): unknown {
    if (this.stopped) return (watched.undo!(), draw.call(effect))
    const { wakes, clock, current: outer } = this
    const instance = watched.instance!
    if (wakes.isOpen) {
      this.listener.beforeRenders()
      wakes.endRound()
    }
    const frame = outer ? (outer.inner ??= new Frame(outer)) : this.top
    const byParent = (frame.byParent = !!outer && !!instance.next)
    const way = watched.update === wakes.update ? watched.way : undefined
    frame.instance = instance
    frame.way = way
    frame.others = way && watched.others
    if (watched.way) watched.way = watched.others = undefined
    frame.cause = way || byParent ? null : undefined
    frame.childTime = 0
    frame.hasChildren = frame.childChanged = false
    const before = instance.subTree
    const weight = way || (byParent && outer!.cause !== undefined) ? this.weightOf(watched) : 0
    const start = weight && clock.now()
    this.current = frame
    try {
      return draw.call(effect)
    } finally {
      const time = weight && weight * (clock.now() - start)
      const changed = drewChange(before, instance.subTree, this.meet, frame.childChanged)
      this.current = outer
      if (frame.hasChildren) watched.hasChildren = true
      if (outer) {
        outer.hasChildren = true
        outer.childChanged ||= changed
        if (time) outer.childTime += time
      }
      this.finish(frame, time && time - frame.childTime, changed)
    }
  }

  /** How many renders this one is timed for, which may be none. */
  private weightOf({ instance, hasChildren }: Watched): number {
    const { last } = this
    if (hasChildren || !last || last.count < ALL_TIMED || last.instance.type !== instance!.type)
      return 1
    return last.count % SAMPLED === 0 ? SAMPLED : 0
  }

  private finish(frame: Frame, time: number, changed: boolean): void {
    const cause = this.causeOf(frame)
    const { instance, way, others, isOwn } = frame
    frame.instance = frame.way = frame.others = frame.cause = undefined
    if (!cause) return
    const tally = this.count(cause, instance!, isOwn ? undefined : frame.outer!.instance)
    if (time) tally.duration += time
    if (!changed) tally.unchanged++
    if (!isOwn || tally.ways.length >= MOST_WAYS) return
    addWay(tally, way!)
    if (others) for (const each of others) addWay(tally, each)
  }

  /** Ask only once its render function has run, as that brings its computeds up to date. */
  private causeOf(frame: Frame): Cause | undefined {
    if (frame.cause !== null) return frame.cause
    const { wakes } = this
    const { way, others } = frame
    let own = way && wakes.causeOf(way)
    if (others) own = wakes.join([own, ...causesOf(others, wakes)])
    const above = frame.byParent ? this.causeOf(frame.outer!) : undefined
    frame.isOwn = own !== undefined
    return (frame.cause = own && above && own !== above ? wakes.join([own, above]) : (own ?? above))
  }

  private count(cause: Cause, instance: Instance, parent: Instance | undefined): Tally {
    let tally = this.last
    if (!tally || tally.cause !== cause || !isLike(tally, instance, parent))
      tally = this.last = this.tallyOf(cause, instance, parent)
    if (tally.count++ < MOST_INSTANCES) tally.instances.push(instance.uid)
    return tally
  }

  private tallyOf(cause: Cause, instance: Instance, parent: Instance | undefined): Tally {
    if (!this.tallies.size) soon(() => this.report())
    const all = this.tallies.get(cause) ?? []
    const known = all.find((tally) => isLike(tally, instance, parent))
    if (known) return known
    const counts = { count: 0, duration: 0, mounted: 0, unchanged: 0 }
    all.push({ cause, instance, parent, ways: [], instances: [], ...counts })
    this.tallies.set(cause, all)
    return all.at(-1)!
  }

  private report(): void {
    const all = [...this.tallies.values()].flat()
    this.tallies.clear()
    this.last = undefined
    if (all.length) this.listener.rendered(all, this.wakes)
  }
}

const causesOf = (ways: Way[], wakes: Wakes): (Cause | undefined)[] =>
  ways.map((way) => wakes.causeOf(way))

const isLike = (tally: Tally, instance: Instance, parent: Instance | undefined): boolean =>
  tally.instance.type === instance.type && tally.parent?.type === parent?.type

function addWay({ ways }: Tally, way: Way): void {
  if (way !== ways[0] && way.cause && ways.length < MOST_WAYS && !ways.includes(way)) ways.push(way)
}
