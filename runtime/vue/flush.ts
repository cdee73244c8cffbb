/** Vue's flush: the microtask in which it runs the watchers, renders and hooks that are waiting. */
import { whileReplaced, type Method, type Undo } from '../replace'
import type { Dependencies, Effect } from './dependencies'
import { intercept } from './effects'

type Around = (run: () => void) => void

/** By copy of Vue. */
const flushes = new WeakMap<object, Flush>()

export class Flush {
  /** One is queued. */
  pending = false
  running = false
  /** Some effect of this Vue, once one has been seen. */
  sample: Effect | undefined
  /** Held weakly, as an app may drop its store. */
  private readonly listeners = new Set<WeakRef<{ onFlushQueued?(): void }>>()
  private arounds: Around[] = []
  /** Vue queues each flush by calling `then` on one promise, with one function. */
  private queue: { promise: object; flush: unknown } | undefined
  /** That promise's prototype, while ours stands in for it. */
  private before: object | undefined

  static of({ table }: Dependencies): Flush {
    if (!flushes.has(table)) flushes.set(table, new Flush())
    return flushes.get(table)!
  }

  get isKnown(): boolean {
    return this.queue !== undefined
  }

  /** Tells it as each flush is queued. Flushes are followed for as long as anyone listens. */
  listen(listener: { onFlushQueued?(): void }): Undo {
    const weak = new WeakRef(listener)
    this.listeners.add(weak)
    this.follow()
    return () => (this.listeners.delete(weak), this.follow())
  }

  /** Learns how flushes are queued, by waking a watcher that does nothing. That fails while one is queued. */
  learnFrom(watcher: Effect): void {
    this.sample = watcher
    const { wake, release } = intercept(watcher, () => {})
    release()
    const learn = (promise: object, flush: unknown): void => void (this.queue = { promise, flush })
    const start = (flush: unknown): Method => this.start(flush as Method)
    whileReplaced(
      Promise.prototype,
      'then',
      (then) =>
        function (flush) {
          learn(this as object, flush)
          return then.call(this, start(flush))
        },
      wake,
    )
    this.follow()
  }

  /** The flush that is queued goes through `around`. */
  wrapPending(around: Around): void {
    this.arounds.push(around)
  }

  private start(flush: Method): Method {
    this.pending = true
    for (const listener of this.listeners) {
      if (listener.deref()) listener.deref()!.onFlushQueued?.()
      else this.listeners.delete(listener)
    }
    return () => {
      this.pending = false
      const run = (): void => {
        this.running = true
        try {
          flush()
        } finally {
          this.running = false
        }
      }
      this.arounds.splice(0).reduce<() => void>((inner, around) => () => around(inner), run)()
    }
  }

  /** Through its prototype, as a `then` of the promise's own would put V8's promises on a slower path. */
  private follow(): void {
    if (!this.queue) return
    const { promise, flush } = this.queue
    const then = (callback: Method, ...rest: []): unknown =>
      (this.before as Promise<void>).then.call(
        promise,
        callback === flush ? this.start(callback) : callback,
        ...rest,
      )
    const wanted = this.listeners.size > 0
    if (wanted === (this.before !== undefined)) return
    if (wanted) {
      this.before = Object.getPrototypeOf(promise)
      Object.setPrototypeOf(
        promise,
        Object.create(this.before!, { then: { value: then, writable: true } }),
      )
    } else {
      Object.setPrototypeOf(promise, this.before!)
      this.before = undefined
    }
  }
}
