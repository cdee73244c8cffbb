/** Stands around each component's render, and counts those that entries caused. */
import { soon } from '../recorder/context/echo'
import { replaceMethod, type Method, type Undo } from '../replace'
import { screenRecorders } from '../screen'
import {
  allInstances,
  changedProps,
  eachComponentIn,
  hearErrors,
  renderEffectOf,
  type Instance,
  type VNode,
} from '../vue/components'
import type { Effect } from '../vue/dependencies'
import { isRender } from '../vue/effects'
import { rawOf } from '../vue/marks'
import { drewChange } from '../vue/vnode-changes'
import { addWay, Tallies, type Tally } from './tallies'
import { NO_WAY, Wakes, type Cause, type Way, type Woken } from './wakes'

/** Reading the clock twice adds a twentieth to a small render, so in a long list one row stands for several. */
const ALL_TIMED = 64
const SAMPLED = 8

interface Watched extends Woken {
  readonly effect: object
  /** The effect's own function. */
  draw: Method | undefined
  instance: Instance | undefined
  undo: Undo | undefined
  /** Another render has run inside one of its own. */
  hasChildren: boolean
  /** It has held a component, which may read its props. */
  isParent: boolean
}

/** A render that is running. There is one for each depth, used again and again, so a render allocates nothing. */
class Frame {
  instance: Instance | undefined = undefined
  way = NO_WAY
  others: Way[] | undefined = undefined
  /** The render that it runs inside is updating it. */
  byParent = false
  /** Null until it has been worked out. */
  cause: Cause | undefined | null = null
  isOwn = false
  /** That of the last render at this depth. The next joins it, if it was woken alike. */
  tally: Tally | undefined = undefined
  start = 0
  hasChildren = false
  childTime = 0
  childChanged = false
  inner: Frame | undefined = undefined

  constructor(readonly outer: Frame | undefined) {}

  forget(): void {
    this.instance = this.others = this.cause = this.tally = undefined
  }
}

export interface RenderListener {
  /** Every write so far must get its entry. */
  beforeRenders(): void
  /** After an update of the screen. */
  rendered(tallies: Tally[]): void
  failed(error: unknown): void
  foundApp(root: Instance): void
  readersOf(raw: object, key: string): Effect[]
}

export class Renders {
  /** By effect. Null for one that is no render. */
  private readonly watched = new WeakMap<object, Watched | null>()
  readonly wakes = new Wakes({
    known: this.watched,
    meet: (effect) => this.meetEffect(effect),
    afterRenders: () => this.report(),
  })
  private readonly clock = performance
  private readonly roots = new WeakMap<Instance, Undo>()
  private readonly tallies = new Tallies()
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
      way: NO_WAY,
      others: undefined,
      effect,
      draw: undefined,
      instance: undefined,
      undo: undefined,
      hasChildren: false,
      isParent: false,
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
    watched.undo = replaceMethod(effect, 'fn', (draw) => {
      watched.draw = draw
      return this.run.bind(this, watched)
    })
    if (!instance.parent) this.roots.set(instance, hearErrors(instance, this.listener.failed))
    if (!instance.parent) this.listener.foundApp(instance)
    const above = instance.parent && this.watched.get(renderEffectOf(instance.parent) ?? instance)
    if (above) above.isParent = true
    return true
  }

  private readonly meet = (instance: Instance): void => {
    if (!this.watch(instance)) return
    const cause = this.current && instance.uid > this.newest && this.causeOf(this.current)
    if (cause) this.tallies.count(cause, instance, instance.parent ?? undefined).mounted++
    eachComponentIn(instance.subTree, this.meet)
  }

  /** Each row of a list pays for every step here, so what only the first row needs is kept apart. */
  private run(watched: Watched): unknown {
    if (this.stopped) return (watched.undo!(), watched.draw!.call(watched.effect))
    if (this.wakes.isOpen) {
      this.listener.beforeRenders()
      this.wakes.endRound()
    }
    const instance = watched.instance!
    const outer = this.current
    const frame = outer ? (outer.inner ??= new Frame(outer)) : this.top
    const byParent = outer !== undefined && !!instance.next
    const isAlike =
      frame.tally?.instance.type === instance.type &&
      frame.way === watched.way &&
      frame.byParent === byParent &&
      watched.others === undefined
    if (!isAlike) this.open(frame, watched, byParent)
    frame.instance = instance
    watched.way = NO_WAY
    const { subTree: before, vnode } = instance
    const weight = frame.cause === undefined ? 0 : this.weightOf(watched)
    if (weight) frame.start = this.clock.now()
    this.current = frame
    if (screenRecorders.size) for (const { draws } of screenRecorders.values()) draws.begin()
    try {
      return watched.draw!.call(watched.effect)
    } finally {
      const time = weight && weight * (this.clock.now() - frame.start)
      const changed =
        drewChange(before, instance.subTree, this.meet, frame.childChanged) ||
        (watched.isParent && byParent && this.passesPropOn(watched, vnode))
      this.current = outer
      if (outer) {
        outer.hasChildren = true
        outer.childChanged ||= changed
        if (time) outer.childTime += time
      }
      const tally = frame.tally ? this.tallies.countIn(frame.tally, instance) : this.count(frame)
      if (tally && time) tally.duration += time - frame.childTime
      if (tally && !changed) tally.unchanged++
      if (screenRecorders.size)
        for (const { draws } of screenRecorders.values()) draws.end(instance, tally)
      if (frame.hasChildren) this.forgetChildren(frame, watched)
    }
  }

  /** A component that reads a new prop in a slot or an injection renders later, by itself, and may draw a change. */
  private passesPropOn({ instance, effect }: Watched, before: VNode): boolean {
    return changedProps(instance!, before).some((key) =>
      this.listener
        .readersOf(rawOf(instance!.props), key)
        .some((reader) => reader !== effect && this.watched.get(reader)),
    )
  }

  private open(frame: Frame, watched: Watched, byParent: boolean): void {
    const way = this.wakes.wayAt(watched.way)
    frame.way = watched.way
    frame.others = way && watched.others
    frame.byParent = byParent
    frame.cause = way || (byParent && frame.outer!.cause !== undefined) ? null : undefined
    frame.tally = watched.others = undefined
  }

  private forgetChildren(frame: Frame, watched: Watched): void {
    watched.hasChildren = true
    frame.hasChildren = frame.childChanged = false
    frame.childTime = 0
    frame.inner!.forget()
  }

  /** How many renders this one is timed for, which may be none. */
  private weightOf({ instance, hasChildren }: Watched): number {
    const { last } = this.tallies
    if (hasChildren || !last || last.count < ALL_TIMED || last.instance.type !== instance!.type)
      return 1
    return last.count % SAMPLED === 0 ? SAMPLED : 0
  }

  private count(frame: Frame): Tally | undefined {
    const cause = this.causeOf(frame)
    const { instance, others, isOwn } = frame
    const way = this.wakes.wayAt(frame.way)
    if (!cause) return void frame.forget()
    const tally = this.tallies.count(cause, instance!, isOwn ? undefined : frame.outer!.instance)
    if (isOwn) addWay(tally, way!)
    if (isOwn && others) for (const each of others) addWay(tally, each)
    // A way that has not counted yet may lead through a computed that only a later row will run.
    if (!others && (isOwn || !way)) frame.tally = tally
    return tally
  }

  /** Ask only once its render function has run, as that brings its computeds up to date. */
  private causeOf(frame: Frame): Cause | undefined {
    if (frame.cause !== null) return frame.cause
    const { wakes } = this
    const { others } = frame
    const way = wakes.wayAt(frame.way)
    let own = way && wakes.causeOf(way)
    if (others) own = wakes.join([own, ...causesOf(others, wakes)])
    const above = frame.byParent ? this.causeOf(frame.outer!) : undefined
    frame.isOwn = own !== undefined
    return (frame.cause = own && above && own !== above ? wakes.join([own, above]) : (own ?? above))
  }

  private report(): void {
    const all = this.tallies.take()
    if (!all) return
    this.top.forget()
    this.listener.rendered(all)
  }
}

const causesOf = (ways: Way[], wakes: Wakes): (Cause | undefined)[] =>
  ways.map((way) => wakes.causeOf(way))
