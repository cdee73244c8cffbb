/**
 * While the app shows the past, its own work (a response, a timer, the user) runs on the present. The
 * state goes there and back without waking anything, so the screen stays as it is.
 */
import type { Guard, Write } from '../../vue/access'
import type { Effect } from '../../vue/dependencies'
import { isRender } from '../../vue/effects'
import { writeLive } from '../../shadow/live-write'
import type { Patch } from '../../shadow/patch'
import { storeCall } from '../capture/shared-objects'
import { beganInScript, isInNodeTimer, seesAwaiters } from '../context/call-sites'
import { currentEcho, runAs, soon, switchTo } from '../context/echo'
import { EchoWrites } from './echo-writes'
import { isRefreshing } from './effect-gate'
import type { TravelParts } from './parts'
import { PastReads } from './past-reads'
import type { StateMover } from './state-mover'
import type { Trip } from './trip'

/** What visits need to know of the travel that they interrupt. */
interface Traveller {
  readonly trip: Trip | undefined
  /** A panel holds the app in the past, so none of the page's scripts has asked to see it. */
  readonly byPanel: boolean
  /** Recording has stopped during a visit, so the app stays in the present, which these have yet to see. */
  stayInPresent(woken: Set<Effect>): void
}

/** A template that loops until its own write shows would never end if each were taken back at once. */
const MOST_TAKEN_BACK = 1000
/** After so many looks at the stack in one go have found no action, only one read in so many gets a look. */
const MOST_LOOKS = 64

export class Visits implements Guard {
  private readonly echoWrites: EchoWrites
  private readonly reads: PastReads
  /** How many calls, which must not be interrupted, are on the stack. */
  private calls = 0
  /** The renders and watchers' sources that are on the stack. They read what the app shows. */
  private readonly views: Effect[] = []
  private looking = 0
  private takenBack = 0
  /** Why the state is at the present: for the app's work, or only for a write by code that may read the past next. */
  private visit: { for: 'work' | 'write'; woken: Set<Effect> } | undefined
  /** How many reads since the last microtask were of unknown purpose. */
  private unknownReads = 0

  constructor(
    private readonly parts: TravelParts,
    private readonly mover: StateMover,
    private readonly travel: Traveller,
  ) {
    this.reads = new PastReads(parts.history, parts.tracker.graph)
    this.echoWrites = new EchoWrites(parts, mover, travel, () => this.calls === 0, this.views)
  }

  get muted(): boolean {
    return this.echoWrites.isOpen || this.replaying
  }

  get replaying(): boolean {
    return this.parts.mode.is === 'rewriting'
  }

  get isIdle(): boolean {
    const { is } = this.parts.mode
    return (is === 'live' || is === 'paused') && !this.diverts
  }

  get isInAction(): boolean {
    const { journal } = this.parts
    return journal.running.any || journal.actionOnStack !== undefined
  }

  get jumps(): number {
    return this.mover.moves
  }

  get isInCall(): boolean {
    return this.calls > 0
  }

  /** Whether a commit, an action or a change of the store must go through `inPresent`. */
  get diverts(): boolean {
    return (
      this.calls === 0 &&
      (this.parts.mode.cursor !== null || this.echoWrites.isOpen || this.isEcho())
    )
  }

  /** Runs a call on the present state, or as an echo if it is one. */
  inPresent<Result>(work: () => Result): Result {
    if (!this.diverts) return work()
    const end = this.beginCall(this.isEcho())
    try {
      return work()
    } finally {
      end()
    }
  }

  /** For work that no one function encloses. It counts even if an echo asked for it. */
  beginWork(): () => void {
    if (!this.echoWrites.isOpen && !this.diverts) return () => {}
    const echo = currentEcho()
    switchTo(undefined)
    const inEchoCall = this.echoWrites.isOpen && this.calls > 0
    const end = this.beginCall(false)
    let ended = false
    // In case the work throws.
    soon(() => ended || ((ended = true), end()))
    return () => {
      if (ended) return
      ended = true
      end()
      switchTo(echo)
      if (inEchoCall) this.echoWrites.begin()
    }
  }

  /** Puts the state back as the cursor has it, whatever was going on. */
  showCursor(): void {
    this.echoWrites.takeBack()
    this.endVisit()
  }

  /** A jump has been made. What reads the state next, in this task, is most likely who asked for it. */
  afterJump(): void {
    this.reads.forget()
    this.noteUnknownRead()
  }

  /** Runs work of the recorder's own that must read what the app shows. */
  asShown<Result>(work: () => Result): Result {
    this.showCursor()
    this.looking++
    try {
      return work()
    } finally {
      this.looking--
    }
  }

  aroundRun(effect: Effect, run: () => unknown): unknown {
    const isView = isRender(effect) || this.parts.tracker.vue.flush.running
    if (this.calls > 0 || (this.visit && !isView)) return run()
    this.showCursor()
    if (this.views.push(effect) === 1) this.takenBack = 0
    try {
      return run()
    } finally {
      this.views.pop()
    }
  }

  read(raw?: object, key?: unknown): void {
    const { mode, tracker } = this.parts
    if (this.mover.moving || this.calls > 0 || this.views.length > 0 || this.looking > 0) return
    // Ending a visit refreshes computeds. If their reads counted as the app's work, we would visit again, and loop.
    if (isRefreshing()) return
    if (currentEcho()) return this.endVisit()
    if (this.echoWrites.isOpen && this.isEcho()) return
    this.echoWrites.takeBack()
    if (mode.cursor === null || this.visit?.for === 'work') return
    const target = tracker.graph.get(raw)
    // What a shallow ref holds is read past Vue, so the ref stands for all of it.
    const differs =
      !target || tracker.signals.has(target) || this.reads.differs(target, mode.cursor)
    if (differs && this.isAppWork()) return this.beginVisit('work')
    if (differs) this.endVisit()
    if (target) this.reads.note(target, key)
  }

  write(raw: object, write: Write): unknown {
    const { mode, tracker } = this.parts
    if (this.mover.moving || tracker.graph.get(raw)?.isMuted) return write()
    if (this.calls > 0 ? this.echoWrites.isOpen : this.isEcho())
      return this.inPresent(() => this.echoWrites.write(raw, write))
    if (this.calls > 0 || mode.cursor === null) {
      this.echoWrites.takeBack()
      this.travel.trip?.gate.cover(raw)
      return write()
    }
    const readPast = this.visit?.for !== 'work'
    this.echoWrites.takeBack()
    this.beginVisit('write')
    const target = tracker.graph.get(raw)
    const now = target && readPast ? this.reads.inPresent(target) : target
    this.travel.trip?.gate.cover(now?.raw ?? raw)
    this.calls++
    try {
      return write(now === target ? undefined : tracker.reactivity.reactive(now!.raw))
    } finally {
      this.calls--
      if (this.views.length > 0) this.endVisit()
    }
  }

  /** Moves to the present what was written onto the past where no guard could step in. */
  moveLateWrites(): void {
    const { mode, tracker } = this.parts
    const gate = this.travel.trip?.gate
    const patches = gate && mode.is === 'past' ? tracker.collect() : undefined
    if (!patches) return
    const isAppend = ({ op, target, key, before, after }: Patch): boolean =>
      op === 'splice' &&
      !(before as unknown[]).length &&
      (key as number) + (after as unknown[]).length === (target.body as unknown[]).length
    const appends = new Set(patches.filter(isAppend))
    gate!.skip(this.mover.undo(patches, gate!))
    if (currentEcho()) return
    this.inPresent(() =>
      this.parts.stores.allowWrites(() => {
        for (const patch of patches) {
          const { raw } = patch.target
          gate!.cover(raw)
          writeLive(tracker, raw, appends.has(patch) ? { ...patch, key: Infinity } : patch)
        }
      }),
    )
  }

  private isEcho(): boolean {
    const { running } = this.parts.journal
    return currentEcho() !== undefined || (running.anyEcho && !!running.find()?.echo)
  }

  /** False for a console, a test or a script that has just travelled: they mean to read the past. */
  private isAppWork(): boolean {
    const { journal, tracker } = this.parts
    const { running } = journal
    const looks = this.unknownReads
    if (tracker.vue.flush.running || storeCall.open || this.mover.watchdog.isStuck) return true
    if (running.any && (looks < MOST_LOOKS || looks % MOST_LOOKS === 0)) {
      const action = running.find()
      if (action) return !action.echo
    }
    if (looks === 0) {
      if ((globalThis as { event?: unknown }).event !== undefined) return true
      if (
        this.travel.byPanel ? beganInScript() : isInNodeTimer() || (running.any && !seesAwaiters())
      )
        return true
    }
    this.noteUnknownRead()
    return false
  }

  private noteUnknownRead(): void {
    if (this.unknownReads++ === 0) soon(() => (this.unknownReads = 0))
  }

  private beginCall(isEcho: boolean): () => void {
    // An echo may read on what it has just written, but not in a template, whose result is shown.
    const lasts = this.views.length === 0 && (isEcho || this.visit?.for === 'work')
    const isOutermost = this.calls === 0
    const isNested = this.visit !== undefined && !isOutermost
    if (isEcho) {
      this.endVisit()
      this.echoWrites.begin()
    } else {
      this.echoWrites.takeBack()
      this.beginVisit('work')
    }
    this.calls++
    return () => {
      this.calls--
      if (isEcho ? !lasts && this.takenBack++ < MOST_TAKEN_BACK : !lasts && !isNested)
        this.showCursor()
    }
  }

  private beginVisit(purpose: 'work' | 'write'): void {
    const { mode } = this.parts
    if (this.visit && purpose === 'work') this.visit.for = purpose
    if (mode.is !== 'past') return
    const visit = { for: purpose, woken: this.mover.moveTo(null, this.travel.trip!.gate) }
    // A watcher that is left dirty would not be told of the work's own writes.
    this.travel.trip!.gate.skip([...visit.woken].filter((effect) => !isRender(effect)))
    this.visit = visit
    mode.visit()
    soon(() => this.visit === visit && this.calls === 0 && this.endVisit())
  }

  private endVisit(): void {
    const { mode, history, journal } = this.parts
    const { visit } = this
    const trip = this.travel.trip
    if (!visit) return
    journal.flush()
    this.visit = undefined
    if (mode.is === 'stopped') return this.travel.stayInPresent(visit.woken)
    if (!trip) return
    const cursor = Math.max(mode.cursor!, history.oldest)
    const isEvicted = cursor !== mode.cursor
    mode.moveTo(cursor)
    const woken = new Set([...visit.woken, ...this.mover.moveTo(cursor, trip.gate)])
    if (isEvicted) trip.echo(woken)
    else runAs(undefined, () => trip.gate.skip(woken))
  }
}
