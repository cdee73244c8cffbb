/** Moves the app through its history, in place. */
import type { Effect } from '../../vue/dependencies'
import type { Patch } from '../../shadow/patch'
import { currentEcho, runAs, runAsEcho } from '../context/echo'
import type { TravelParts } from './parts'
import { PastRoutes } from './past-routes'
import { StateMover } from './state-mover'
import { Trip } from './trip'
import { Visits } from './visits'
import { MOST_SECONDS, Watchdog } from './watchdog'

export interface TravelOptions {
  /** False holds the state's watchers until the app is back in the present. */
  watchers?: boolean
  byPanel?: boolean
  /** Of the screen. It tells apart the routes that the app had after one entry. */
  frame?: number
  /** The caller has just looked for writes that Vue could not see. */
  scanned?: boolean
}

export class Travel {
  readonly visits: Visits
  readonly routes: PastRoutes
  /** Whether it was a panel that last sent the app into the past. */
  byPanel = false
  private readonly mover: StateMover
  /** It lasts until the flush that follows the return. */
  trip: Trip | undefined
  private wrapsFlush = false
  private onHome: (() => void) | undefined

  constructor(private readonly parts: TravelParts) {
    const { mode, history, journal, tracker } = parts
    this.routes = new PastRoutes(history, () => (journal.writing ? history.newest : journal.mark()))
    this.mover = new StateMover(parts, new Watchdog(() => this.giveUp()))
    this.visits = new Visits(parts, this.mover, this)
    tracker.travelGuard = this.visits
    tracker.vue.onFlushQueued = () => this.flushQueued()
    history.pins.add(() => Math.min(mode.cursor ?? Infinity, this.trip?.departure ?? Infinity))
  }

  get heldWatchers(): number {
    return this.parts.mode.cursor === null ? 0 : (this.trip?.heldWatchers ?? 0)
  }

  /** Null is the present, and so is the newest entry. */
  goTo(
    seq: number | null,
    { watchers = true, byPanel = false, scanned = false, frame }: TravelOptions = {},
  ): void {
    const { journal, history, mode } = this.parts
    if (seq === null && mode.cursor === null) return
    this.prepare()
    if (mode.cursor === null) {
      if (seq === journal.mark() && !mode.paused) return
      if (scanned) journal.flush()
      else journal.scan()
    }
    if (seq === null || seq >= history.newest)
      return mode.cursor === null ? undefined : this.return()
    const trip = this.beginTrip()
    trip.holdsWatchers = !watchers
    this.byPanel = byPanel
    const woken = this.moveTo(Math.max(seq, history.oldest))
    trip.gate.catchWakes(() => this.routes.show(seq, frame, trip.gate), woken)
    this.visits.afterJump()
    this.echo(() => trip.echo(woken))
  }

  /**
   * Makes an entry's state the present, and drops what came after. `rewrite` runs before any watcher
   * does, and is given the first states of the modules that came since, which have been taken out.
   */
  makePresent(seq: number, rewrite: (firstStates: Patch[]) => void): void {
    const { history, journal, mode } = this.parts
    const { mover } = this
    this.prepare()
    journal.scan()
    const to = Math.max(seq, history.oldest)
    const { gate } = this.beginTrip()
    const moved = mover.moveTo(to, gate)
    const { woken, firstStates } = mover.stay(gate)
    mode.moveTo(null)
    history.cutAfter(to)
    this.withoutEchoes(() => rewrite(firstStates), [...moved, ...woken])
  }

  /** Runs the recorder's own writes to the present. Whatever app code they wake is an echo. */
  withoutEchoes(work: () => void, earlier: Effect[] = []): void {
    const trip = this.beginTrip()
    const woken = new Set(earlier)
    try {
      trip.gate.catchWakes(() => runAs(undefined, () => this.parts.stores.allowWrites(work)), woken)
    } finally {
      trip.departure = this.parts.journal.mark()
      this.echo(() => trip.echoAll(woken))
    }
  }

  stayInPresent(woken: Set<Effect>): void {
    this.parts.mode.moveTo(null)
    this.echo(() => this.trip!.echoAll(woken))
  }

  /** Calls back once the app is in the present and the echoes of its return have run. */
  whenHome(callback: () => void): void {
    if (this.trip) this.onHome = callback
    else callback()
  }

  /** An echo that waits for a write of its own would wait for ever, so echoes become the app's own work. */
  private giveUp(): void {
    const { journal } = this.parts
    journal.running.endEchoes()
    runAs(undefined, () => {
      this.visits.showCursor()
      this.mover.watchdog.reset()
      try {
        this.goTo(null)
      } finally {
        journal.warn(
          `Travel could not settle: the app's code kept using the state for ${MOST_SECONDS} seconds without a pause. The app is back in the present, and what that code writes from now on counts.`,
        )
      }
    })
  }

  private prepare(): void {
    this.mover.watchdog.reset()
    if (this.parts.journal.writing || (this.visits.isInCall && this.parts.mode.cursor !== null))
      throw new Error('Cannot travel from inside a mutation. Wait until the commit has returned.')
    this.visits.showCursor()
    this.visits.moveLateWrites()
  }

  private beginTrip(): Trip {
    return (this.trip ??= new Trip(this.parts.journal.mark(), this.parts, this.visits))
  }

  private moveTo(seq: number | null): Set<Effect> {
    const woken = this.mover.moveTo(seq, this.trip!.gate)
    this.parts.mode.moveTo(seq)
    return woken
  }

  /** Where the app was when it left, or null if nothing has happened since. */
  private get departure(): number | null {
    const seq = Math.max(this.trip!.departure, this.parts.history.oldest)
    return seq < this.parts.history.newest ? seq : null
  }

  private return(): void {
    const trip = this.trip!
    this.echo(() => {
      try {
        const woken = this.moveTo(this.departure)
        trip.echo(
          trip.gate.catchWakes(() => this.routes.show(null, undefined, trip.gate), woken),
          true,
        )
      } finally {
        this.visits.showCursor()
        trip.owe(this.parts.mode.cursor === null ? [] : this.moveTo(null))
      }
    })
  }

  /** `wake` wakes effects, and so may queue a flush. That flush is an echo too. */
  private echo(wake: () => void): void {
    const { flush } = this.parts.tracker.vue
    try {
      wake()
    } finally {
      if (!flush.pending || !(this.wrapsFlush || this.trip?.gate.hasQueued)) this.endTripIfHome()
      else if (!this.wrapsFlush) {
        this.wrapsFlush = true
        flush.wrapPending((run) => runAs(undefined, () => this.echoFlush(run)))
      }
      this.parts.history.changed()
    }
  }

  /** After a return, the flush sees the state that the app left. What came since gets a flush of its own. */
  private echoFlush(run: () => void): void {
    const { trip, visits } = this
    const { mode } = this.parts
    this.wrapsFlush = false
    visits.showCursor()
    this.parts.journal.mark()
    const departure = trip && mode.is === 'live' ? this.departure : null
    const woken = departure === null ? [] : [...this.moveTo(departure)]
    try {
      runAsEcho(run)
    } finally {
      visits.showCursor()
      trip?.gate.flushed()
      if (departure !== null && mode.cursor === departure) {
        woken.push(...this.moveTo(null))
        trip!.gate.skip(woken.filter((effect) => trip!.gate.isSync(effect)))
        trip!.owe(woken.filter((effect) => !trip!.gate.isSync(effect)))
      }
      this.endTripIfHome()
    }
  }

  /**
   * An echo that outlasts its trip may queue a flush, which is then an echo too. If the app changes
   * its state before that runs, the watchers that answer must count.
   */
  private flushQueued(): void {
    if (this.trip || !currentEcho()) return
    const before = this.parts.journal.mark()
    this.parts.tracker.vue.flush.wrapPending((run) =>
      !this.trip && this.parts.journal.mark() > before ? runAs(undefined, run) : run(),
    )
  }

  private endTripIfHome(): void {
    const { trip } = this
    if (this.parts.mode.cursor !== null) return
    this.trip = undefined
    try {
      trip?.end()
    } finally {
      this.onHome?.()
      this.onHome = undefined
    }
  }
}
