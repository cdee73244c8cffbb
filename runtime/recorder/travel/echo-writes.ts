/**
 * Lets an echo write, so that its own code can go on, and then takes its writes back. Meanwhile no
 * watcher or render hears of them, no entry is made, and no subscriber is told.
 */
import type { Undo } from '../../replace'
import { guardAccess, type Write } from '../../vue/access'
import type { Effect } from '../../vue/dependencies'
import { aroundRuns, isOurs } from '../../vue/effects'
import { isCustomRef } from '../../vue/refs'
import type { Fields } from '../../objects'
import { atEchoEnd, currentEcho, soon } from '../context/echo'
import { EffectGate } from './effect-gate'
import type { TravelParts } from './parts'
import type { StateMover } from './state-mover'

interface Open {
  gate: EffectGate
  woken: Set<Effect>
  undos: Undo[]
}

export class EchoWrites {
  private open: Open | undefined

  /** `mayTakeBack` is false inside a call. */
  constructor(
    private readonly parts: TravelParts,
    private readonly mover: StateMover,
    private readonly travel: { readonly trip: { gate: EffectGate } | undefined },
    private readonly mayTakeBack: () => boolean,
    /** Vue 3.6 wakes one of these that has written what it read only once it has run. */
    private readonly runningEffects: readonly Effect[],
  ) {}

  get isOpen(): boolean {
    return this.open !== undefined
  }

  /** From now on, what is written will be taken back. */
  begin(): Open {
    if (this.open) return this.open
    const { mode, journal, tracker } = this.parts
    // What the app has written so far must stay.
    if (mode.is === 'stopped') tracker.collect()
    else journal.flush()
    mode.beginEcho()
    const { vue } = tracker
    const undos = [guardAccess()]
    let gate = this.travel.trip?.gate
    if (!gate) {
      const own = (gate = new EffectGate(vue.dependencies, { admits: () => true }))
      const sample = vue.sampleEffect()
      undos.push(() => own.release())
      if (sample)
        undos.push(
          aroundRuns(sample, (effect, run) => (isOurs(effect) || this.takeBackIfIdle(), run())),
        )
    }
    ;(currentEcho() ? atEchoEnd : soon)(() => this.takeBackIfIdle())
    return (this.open = { gate, woken: new Set(), undos })
  }

  write(raw: object, write: Write): unknown {
    const { gate, woken } = this.begin()
    // Its setter may write a cookie, which could not be taken back.
    if (isCustomRef(raw as Fields)) return undefined
    let result
    gate.catchWakes(() => (gate.cover(raw), (result = write())), woken)
    return result
  }

  takeBackIfIdle(): void {
    if (this.mayTakeBack()) this.takeBack()
  }

  takeBack(): void {
    if (!this.open) return
    const { gate, woken, undos } = this.open
    this.open = undefined
    try {
      const patches = this.parts.tracker.collect()
      if (patches) this.mover.undo(patches, gate).forEach((effect) => woken.add(effect))
      gate.skip(patches ? [...woken, ...this.runningEffects] : woken)
    } finally {
      undos.reverse().forEach((undo) => undo())
      this.parts.mode.endEcho()
    }
  }
}
