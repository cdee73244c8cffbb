/**
 * What becomes of watchers and renders between a step into the past and the return.
 *
 * The return has two halves. First the app goes back to the state that it left, and whatever that
 * wakes is an echo. Then it takes what has really changed meanwhile, and whatever that wakes counts.
 */
import type { Undo } from '../../replace'
import { guardAccess } from '../../vue/access'
import type { Effect } from '../../vue/dependencies'
import { aroundRuns, isDirty, isOurs, isRender, readAgain, type AroundRun } from '../../vue/effects'
import { currentEcho, runAs, runAsEcho } from '../context/echo'
import { EffectGate } from './effect-gate'
import type { TravelParts } from './parts'

export class Trip {
  readonly gate: EffectGate
  /** Whether jumps leave the state's watchers asleep. */
  holdsWatchers = false
  /** How many they have left asleep that would otherwise have run. */
  heldWatchers = 0
  /** Their sources have really changed, so they run on return. */
  private readonly owed = new Set<Effect>()
  /** They were waiting to run when the app left, and an echo must not use that run up. */
  private readonly waiting = new Set<Effect>()
  /** A jump changed their sources, and they were not woken. */
  private readonly held = new Set<Effect>()
  /** They have run on a past state, so they must see the present again. */
  private readonly sawPast = new WeakSet<Effect>()
  private readonly undos: Undo[]
  private isLeaving: boolean

  /** `departure` is the entry that was the newest when the app left the present. */
  constructor(
    public departure: number,
    private readonly parts: TravelParts,
    guard: { aroundRun: AroundRun; read(): void },
  ) {
    const { mode } = parts
    const { vue } = parts.tracker
    vue.learn()
    this.isLeaving = vue.flush.pending
    const aroundRun: AroundRun = (effect, run) => {
      if (isOurs(effect)) return run()
      return guard.aroundRun(effect, () => {
        this.gate.ran(effect)
        if (mode.is !== 'visiting' && mode.cursor !== null) this.sawPast.add(effect)
        return run()
      })
    }
    this.gate = new EffectGate(vue.dependencies, {
      admits: (effect) => this.admits(effect),
      onGated: (effect) => {
        if (!this.isLeaving || !isDirty(effect)) return
        if (isRender(effect)) this.gate.wasQueued(effect)
        else this.waiting.add(effect)
      },
      aroundRun,
    })
    const sample = vue.sampleEffect()
    this.undos = [guardAccess({ readComputed: () => guard.read() })]
    if (sample) this.undos.push(aroundRuns(sample, aroundRun))
  }

  /** Wakes, as echoes, the effects that a jump has reached, except those that are held. */
  echo(woken: Set<Effect>, isReturn = false): void {
    const { gate, held } = this
    if (this.isLeaving) this.waiting.forEach((effect) => held.add(effect))
    this.isLeaving = false
    const subscribers = this.subscribers()
    const wakes = (effect: Effect): boolean =>
      isRender(effect) ||
      (!subscribers.has(effect) &&
        !this.waiting.has(effect) &&
        (!this.holdsWatchers || (isReturn && this.sawPast.has(effect))))
    const all = new Set([...woken, ...held])
    held.clear()
    for (const effect of all) if (!wakes(effect)) held.add(effect)
    this.heldWatchers = [...held].filter(
      (effect) => !subscribers.has(effect) && !this.waiting.has(effect) && !isOurs(effect),
    ).length
    gate.skip(held)
    // A subscriber is told of no travel, but must follow the objects that the state now has.
    if (isReturn) {
      const behind = [...held].filter(
        (effect) => subscribers.has(effect) && this.sawPast.has(effect),
      )
      if (behind.length) runAsEcho(() => behind.forEach(readAgain))
    }
    this.wake([...all].filter(wakes), runAsEcho)
  }

  /** The history has been rewritten, so every watcher is behind, and no run that was owed still is. */
  echoAll(woken: Set<Effect>): void {
    for (const effect of [...this.owed, ...this.waiting]) woken.add(effect)
    for (const effect of [...woken, ...this.held]) this.sawPast.add(effect)
    this.owed.clear()
    this.waiting.clear()
    this.holdsWatchers = this.isLeaving = false
    this.echo(woken, true)
  }

  /** Notes effects that a real change has reached. Those that run as they are woken do so now. */
  owe(woken: Iterable<Effect>): void {
    for (const effect of woken) this.owed.add(effect)
    const sync = [...this.owed].filter((effect) => this.gate.isSync(effect))
    sync.forEach((effect) => this.owed.delete(effect))
    this.wake(sync, (work) => runAs(undefined, work))
  }

  /** Wakes the effects that are owed a run, and leaves Vue as it was. */
  end(): void {
    try {
      this.wake([...this.owed, ...this.waiting], (work) => runAs(undefined, work))
    } finally {
      this.gate.release()
      this.undos.reverse().forEach((undo) => undo())
    }
  }

  private wake(effects: Effect[], as: (work: () => void) => void): void {
    // Vuex's strict mode is a watcher, and must take these changes for a mutation's.
    if (effects.length) as(() => this.parts.stores.allowWrites(() => this.gate.wake(effects)))
  }

  private subscribers(): Set<Effect> {
    const { stores, tracker } = this.parts
    return new Set(stores.subscribers(tracker.vue.dependencies))
  }

  /** The effect was woken by the app: through a prop, a ref of its own, or a write to the present. */
  private admits(effect: Effect): boolean {
    const { mode } = this.parts
    if (isRender(effect)) return true
    if (currentEcho()) return !this.subscribers().has(effect)
    const admitted =
      mode.cursor === null ? this.gate.isSync(effect) : mode.is === 'past' && !this.holdsWatchers
    if (!admitted) this.owed.add(effect)
    return admitted
  }
}
