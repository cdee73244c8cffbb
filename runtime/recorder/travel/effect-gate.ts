/** Stands between the state and the watchers and renders that read it, and decides when each is woken. */
import type { Undo } from '../../replace'
import { guardAccess, guardComputedsLike } from '../../vue/access'
import type { Dependencies, Effect } from '../../vue/dependencies'
import {
  aroundBoundRun,
  intercept,
  isOurs,
  refreshComputeds,
  setDirty,
  type AroundRun,
  type Intercepted,
} from '../../vue/effects'

export interface GateRules {
  /** Vue has woken an effect outside `catchWakes`. True lets it through. */
  admits(effect: Effect): boolean
  /** An effect is about to be gated. The state has not changed yet. */
  onGated?(effect: Effect): void
  aroundRun?: AroundRun
}

let refreshing = false

/**
 * Whether a gate is bringing computeds up to date. What they read then is not the app's doing, in any
 * store: one computed may read the state of two recorders.
 */
export const isRefreshing = (): boolean => refreshing

export class EffectGate {
  private readonly gated = new Map<Effect, Intercepted>()
  private readonly undos: Undo[] = []
  /** Woken, and marked clean without having run. */
  private readonly skipped = new Set<Effect>()
  /** Kept back in the middle of a write, when their computeds could not be refreshed. */
  private readonly refused = new Set<Effect>()
  /** Let through, and perhaps still waiting in Vue's queue. */
  private readonly queued = new Set<Effect>()
  private catching: { caught: Set<Effect>; seen: Set<unknown> } | undefined

  constructor(
    private readonly dependencies: Dependencies,
    private readonly rules: GateRules,
  ) {}

  /** Whether something that was let through may still be waiting for a flush. */
  get hasQueued(): boolean {
    return this.queued.size > 0
  }

  isSync(effect: Effect): boolean {
    return !!this.gated.get(effect)?.isSync
  }

  /** Gates all that reads an object. Call it before the object is written. */
  cover(raw: object): void {
    if (!this.dependencies.of(raw)) return
    const seen = this.catching?.seen ?? new Set()
    if (seen.size === seen.add(raw).size) return
    this.dependencies.eachReader(raw, seen, (effect) => this.gate(effect), guardComputedsLike)
  }

  /** Runs writes, and returns the effects that they would have woken. Computeds do go stale. */
  catchWakes(work: () => void, caught = new Set<Effect>()): Set<Effect> {
    const outer = this.catching
    this.catching = { caught, seen: new Set() }
    const undo = guardAccess({ beforeAnyWrite: (raw) => this.cover(raw) })
    try {
      work()
    } finally {
      undo()
      this.catching = outer
    }
    return caught
  }

  /** Leaves effects as if nothing had woken them, and ready for the next change. */
  skip(effects: Iterable<Effect>): void {
    const all = new Set([...effects, ...this.refused])
    this.refused.clear()
    const was = refreshing
    refreshing = true
    try {
      if (all.size) this.catchWakes(() => all.forEach(refreshComputeds), all)
    } finally {
      refreshing = was
    }
    this.markClean(all)
  }

  /** Wakes them all, even if one throws. */
  wake(effects: Iterable<Effect>): void {
    const errors = []
    for (const effect of [...effects]) {
      this.refused.delete(effect)
      if (this.skipped.delete(effect)) setDirty(effect, true)
      try {
        this.pass(effect)
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length) throw errors[0]
  }

  /** Says that it was in Vue's queue before it was gated. */
  wasQueued(effect: Effect): void {
    this.queued.add(effect)
  }

  /** Says that it has run, so it no longer waits in the queue. */
  ran(effect: Effect): void {
    this.queued.delete(effect)
    this.skipped.delete(effect)
  }

  /** Says that Vue's queue is empty. */
  flushed(): void {
    this.queued.clear()
  }

  release(): void {
    this.gated.forEach(({ release }) => release())
    this.undos.splice(0).forEach((undo) => undo())
    for (const each of [this.gated, this.skipped, this.refused, this.queued]) each.clear()
  }

  private markClean(all: Iterable<Effect>): void {
    for (const effect of all) {
      if (this.queued.has(effect)) continue
      setDirty(effect, false)
      this.skipped.add(effect)
    }
  }

  private pass(effect: Effect): void {
    const gated = this.gated.get(effect)
    if (gated && !gated.isSync) this.queued.add(effect)
    gated?.wake()
  }

  private gate(effect: Effect): void {
    if (this.gated.has(effect) || isOurs(effect)) return
    const { rules } = this
    const onWake = (): void => {
      if (this.catching) this.catching.caught.add(effect)
      else if (rules.admits(effect)) this.pass(effect)
      else {
        this.refused.add(effect)
        this.markClean([effect])
      }
    }
    this.gated.set(effect, intercept(effect, onWake))
    if (rules.aroundRun) this.undos.push(aroundBoundRun(effect, rules.aroundRun))
    rules.onGated?.(effect)
  }
}
