/** Puts the app's state, and its modules, as they were at an entry. */
import { ROOT_KEY } from '../../../model/format/values'
import { unguarded } from '../../vue/access'
import type { Effect } from '../../vue/dependencies'
import type { Patch } from '../../shadow/patch'
import { setAway } from '../capture/shared-objects'
import { storedPatchesOf } from '../history/entry'
import type { EffectGate } from './effect-gate'
import { Jump } from './jump'
import type { TravelParts } from './parts'
import { revive, showFirstStates, type Revived } from './past-modules'
import type { Watchdog } from './watchdog'

const REFUSED = 'Some values could not be restored: their objects have been frozen since, or throw'

export class StateMover {
  /** The entry whose state the app's objects hold. Null is the present. */
  position: number | null = null
  /** The writes that are being made are the recorder's own. */
  moving = false
  moves = 0
  /** On top of that entry's state: the first states of the modules that came later. */
  private firstStates: Patch[] = []
  private revived: Revived[] = []

  constructor(
    private readonly parts: TravelParts,
    readonly watchdog: Watchdog,
  ) {}

  /** Each of these returns the effects that read what changed. None of them has been woken. */
  moveTo(to: number | null, gate: EffectGate): Set<Effect> {
    const { stores, history, tracker } = this.parts
    return this.change(gate, (jump) => {
      jump.apply(this.firstStates, false)
      this.revived.forEach(({ undo }) => undo())

      const [start, end] = [this.position ?? history.newest, to ?? history.newest]
      for (let seq = start; seq > end; seq--)
        jump.apply(storedPatchesOf(history.entry(seq)!), false)
      for (let seq = start + 1; seq <= end; seq++)
        jump.apply(storedPatchesOf(history.entry(seq)!), true)
      jump.restoreObjects()
      this.position = to
      setAway(tracker.graph, to !== null)

      const later = to === null ? [] : history.moduleEntries.filter((entry) => entry.seq > to)
      this.revived = revive(later)
      this.firstStates = showFirstStates(later, stores, tracker.graph, jump)
    })
  }

  /** Takes back patches that are no part of the history. */
  undo(patches: readonly Patch[], gate: EffectGate): Set<Effect> {
    return this.change(gate, (jump) => jump.apply(patches, false))
  }

  /**
   * Makes this position the present. Modules that were removed since stay back. The first states of
   * those that came since are taken out, and returned to be written again.
   */
  stay(gate: EffectGate): { woken: Set<Effect>; firstStates: Patch[] } {
    const { firstStates } = this
    const woken = this.change(gate, (jump) => {
      jump.apply(firstStates, false)
      for (const { undo, onlyInPast } of this.revived) if (onlyInPast) undo()
    })
    this.firstStates = []
    this.revived = []
    this.position = null
    setAway(this.parts.tracker.graph, false)
    return { woken, firstStates }
  }

  private change(gate: EffectGate, plan: (jump: Jump) => void): Set<Effect> {
    const { stores, journal, tracker } = this.parts
    const { graph, vue, signals } = tracker
    const jump = new Jump()
    const write = (): void => {
      plan(jump)
      const shallowRefs = signals.refsAbove(jump.targets())
      for (const targets of [jump.targets(), shallowRefs])
        for (const { raw } of targets) gate.cover(raw)
      jump.write(vue.reactivity)
      stores.setRoot(graph.holder.raw[ROOT_KEY])
      unguarded(() => jump.announce(vue))
      shallowRefs.forEach(({ raw }) => vue.dependencies.triggerRef(raw))
    }
    this.moving = true
    this.moves++
    this.watchdog.noteMove()
    try {
      return gate.catchWakes(() => stores.allowWrites(() => tracker.announce(write)))
    } finally {
      this.moving = false
      if (jump.refused) journal.warn(REFUSED)
    }
  }
}
