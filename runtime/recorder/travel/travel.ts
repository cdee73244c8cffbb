/** Moves the app through its history, in place. */
import { ROOT_KEY } from '../../../model/format/values'
import type { Patch } from '../../writes/patch'
import type { Journal } from '../capture/journal'
import type { WriteTracker } from '../capture/write-tracker'
import { patchesOf } from '../history/entry'
import type { History } from '../history/history'
import { Mode } from '../mode'
import type { Source } from '../source'
import { Jump } from './jump'
import { revive, showFirstStates } from './past-modules'

/** Under Vue's own limit for a watcher that keeps triggering itself. */
const MOST_VISITS_PER_TASK = 90

export class Travel {
  /** On top of the cursor's state: the first states of later modules, and what the app wrote since. */
  private firstStates: Patch[] = []
  private stray: Patch[] = []
  private revived: (() => void)[] = []
  private visits = 0

  constructor(
    private readonly source: Pick<
      Source,
      'root' | 'setRoot' | 'allowWrites' | 'uncached' | 'hasModule'
    >,
    private readonly mode: Mode,
    private readonly history: History,
    private readonly journal: Pick<Journal, 'writing' | 'mark' | 'flush' | 'scan' | 'warn'>,
    private readonly tracker: WriteTracker,
  ) {
    history.pins.add(() => this.cursor ?? Infinity)
  }

  private get cursor(): number | null {
    return this.mode.cursor
  }

  private get inPast(): boolean {
    return this.mode.is === 'past'
  }

  /** Null is the present, and so is the newest entry. `scanned` says that no write is unseen. */
  goTo(seq: number | null, scanned = false): void {
    const { journal, history } = this
    if (seq === null && this.cursor === null) return
    this.checkIdle()
    const wasNewest = this.cursor === null && seq === journal.mark()
    if (wasNewest) return
    if (scanned) journal.flush()
    else if (this.cursor === null) journal.scan()
    const to = seq === null || seq >= history.newest ? null : Math.max(seq, history.oldest)
    if (to === null && this.cursor === null) return
    this.gatherStray()
    const undone = this.stray.length
    this.jumpAndTell(() => {
      const jump = this.move(this.cursor, to)
      this.mode.moveTo(to)
      if (undone) journal.warn('A write outside a mutation, made while in the past, was undone')
      return jump
    })
    history.changed()
  }

  /**
   * Makes an entry's state the present, and drops what came after. Modules that were removed since
   * stay back. `rewrite` runs before any watcher can commit, and is given the first states of those
   * that came since, which are taken out again.
   */
  makePresent(seq: number, rewrite: (firstStates: Patch[]) => void): void {
    const { journal, history } = this
    this.checkIdle()
    journal.scan()
    this.gatherStray()
    const to = Math.max(seq, history.oldest)
    this.source.allowWrites(() =>
      this.tracker.reactivity.batch(() => {
        const jump = this.move(this.cursor, to)
        const { firstStates } = this
        jump.apply(firstStates, false)
        this.firstStates = []
        this.revived = []
        this.mode.moveTo(null)
        history.cutAfter(to)
        this.jumpAndTell(() => jump)
        rewrite(firstStates)
      }),
    )
  }

  /** Runs a commit, or the start of an action, in the present, and comes back. */
  inPresent<Result>(work: () => Result): Result {
    const { source, journal, tracker } = this
    if (!this.inPast) return work()
    const silent = source.uncached && !tracker.graph.holdsComputed
    if ((!silent || this.revived.length) && this.isLooping()) {
      this.goTo(null)
      journal.warn('Returned to the present: the app kept committing in answer to travel')
      return work()
    }
    this.gatherStray()
    const stray = [...this.stray]
    if (!silent) return this.visitLoudly(work, stray)
    let result!: Result
    // Vuex's strict mode is a watcher, and so wakes only as the batch ends.
    source.allowWrites(() =>
      tracker.reactivity.batch(() => void (result = this.visitSilently(work, stray))),
    )
    return result
  }

  private visitLoudly<Result>(work: () => Result, stray: Patch[]): Result {
    this.jumpAndTell(() => this.leave())
    try {
      return work()
    } finally {
      if (this.mode.is === 'stopped') this.stay()
      else this.jumpAndTell(() => this.comeBack(null, stray))
    }
  }

  /** Vue hears of neither leg, so the view stays and no watcher answers the round trip. */
  private visitSilently<Result>(work: () => Result, stray: Patch[]): Result {
    const { source, cursor, history, journal, tracker } = this
    const { newest } = history
    const out = this.leave()
    this.write(out)
    try {
      return source.uncached!(work)
    } finally {
      journal.flush()
      const own = new Jump()
      if (this.mode.is === 'stopped') this.stay()
      else {
        const from = Math.max(newest, history.oldest)
        for (let seq = history.newest; seq > from; seq--)
          own.apply(patchesOf(history.entry(seq)!), false)
        this.write(own)
        this.write(this.comeBack(from, stray))
      }
      // A computed may have run on what the work wrote, and must not keep that.
      own.announce(tracker.reactivity)
      // Eviction has overtaken the cursor, or recording has stopped, so the view has moved after all.
      if (this.cursor !== cursor) {
        source.setRoot(source.root())()
        out.announce(tracker.reactivity)
      }
    }
  }

  private leave(): Jump {
    const jump = this.move(this.cursor, null)
    this.mode.visit()
    return jump
  }

  /** `stray` is what the app had written on top of the cursor's state. */
  private comeBack(from: number | null, stray: Patch[]): Jump {
    this.journal.flush()
    const { oldest } = this.history
    const held = this.cursor! >= oldest
    const to = held ? this.cursor : oldest
    const jump = this.move(from, to)
    if (held) jump.apply((this.stray = stray), true)
    this.mode.moveTo(to)
    return jump
  }

  private stay(): void {
    this.mode.moveTo(null)
  }

  private checkIdle(): void {
    if (this.journal.writing || this.mode.is === 'visiting') {
      throw new Error('Cannot travel from inside a mutation. Wait until the commit has returned.')
    }
  }

  private isLooping(): boolean {
    if (this.visits++ === 0) setTimeout(() => (this.visits = 0))
    return this.visits > MOST_VISITS_PER_TASK
  }

  private gatherStray(): void {
    if (this.inPast) this.stray = this.stray.concat(this.tracker.collect() ?? [])
  }

  /** Moves the copies and the modules. The state itself follows in `write`. */
  private move(from: number | null, to: number | null): Jump {
    const { history } = this
    const jump = new Jump()
    jump.apply(this.stray.splice(0), false)
    jump.apply(this.firstStates, false)
    this.revived.forEach((undo) => undo())

    const [start, end] = [from ?? history.newest, to ?? history.newest]
    for (let seq = start; seq > end; seq--) jump.apply(patchesOf(history.entry(seq)!), false)
    for (let seq = start + 1; seq <= end; seq++) jump.apply(patchesOf(history.entry(seq)!), true)

    const later = to === null ? [] : history.moduleEntries.filter((entry) => entry.seq > to)
    this.revived = revive(later)
    this.firstStates = showFirstStates(later, this.source, this.tracker.graph, jump)
    return jump
  }

  /** Returns how to tell Vue of a new root. */
  private write(jump: Jump): () => void {
    const { graph, reactivity } = this.tracker
    const root = graph.holder.raw[ROOT_KEY]
    jump.write(reactivity)
    if (jump.refused)
      this.journal.warn('Some values could not be restored: their objects have been frozen since')
    const next = graph.holder.raw[ROOT_KEY]
    return next === root ? () => {} : this.source.setRoot(next)
  }

  private jumpAndTell(move: () => Jump): void {
    const { tracker } = this
    this.source.allowWrites(() =>
      tracker.reactivity.batch(() =>
        tracker.announce(() => {
          const jump = move()
          this.write(jump)()
          jump.announce(tracker.reactivity)
        }),
      ),
    )
  }
}
