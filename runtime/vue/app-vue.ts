/** The copy of Vue that a store belongs to. */
import { Dependencies, type Effect } from './dependencies'
import { Flush } from './flush'
import { rawOf } from './marks'
import { Reactivity } from './reactivity'

export interface VueUser {
  /** Any reactive object of the store, through which its Vue is reached. */
  holder(): object
  /** Starts a watcher that reads the holder and does nothing. Returns how to stop it, if there can be one yet. */
  watch(): (() => void) | undefined
}

export class AppVue {
  readonly reactivity: Reactivity
  readonly dependencies: Dependencies
  readonly flush: Flush
  onFlushQueued: (() => void) | undefined
  readonly close: () => void
  /** Any of them may be the one that can start a watcher. */
  readonly users: VueUser[] = []

  constructor(user: VueUser) {
    this.reactivity = new Reactivity(user.holder())
    this.dependencies = new Dependencies(this.reactivity)
    this.flush = Flush.of(this.dependencies)
    this.close = this.flush.listen(this)
  }

  /** Some effect of this Vue. There is none during a server render, or in a Pinia with no store. */
  sampleEffect(): Effect | undefined {
    if (!this.flush.sample) this.learn()
    return this.flush.sample
  }

  /** Finds out what can only be seen on a live watcher. Call it until `flush.isKnown`. */
  learn(): void {
    for (const user of this.users) {
      if (this.flush.isKnown) return
      const holder = rawOf(user.holder())
      const seen = new Set()
      this.dependencies.eachReader(holder, seen, () => {})
      const stop = user.watch()
      this.dependencies.eachReader(holder, seen, (watcher) => this.flush.learnFrom(watcher))
      stop?.()
    }
  }

  /** Whether a store belongs to this copy of Vue, and not to another in the page. */
  serves(user: VueUser): boolean {
    const holder = user.holder()
    return this.reactivity.reactive(rawOf(holder)) === holder
  }
}
