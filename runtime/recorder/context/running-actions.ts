/**
 * Knows which action the running code belongs to, after any number of `await`s. Each action's promise
 * is awaited inside a function with a name of its own, and V8 puts that name on the stack.
 */
import { isPromise } from '../../objects'
import type { Method, Undo } from '../../replace'
import { guardAccess } from '../../vue/access'
import type { Flush } from '../../vue/flush'
import type { LiveEntry } from '../history/entry'
import type { OnEnd } from '../source'
import { findAwaiter, seesAwaiters } from './call-sites'
import { carriedFor } from './carried'
import { currentEcho, runAs, unfollowed, type Echo } from './echo'

/** An action that was started while recording was paused has neither. */
export interface RunningAction {
  readonly type: string
  readonly entry?: LiveEntry
  readonly echo?: Echo
}

type Then = Promise<unknown>['then']

/** A store takes this for an action's promise. */
class PromiseStandIn {
  constructor(readonly then: Then) {}
}
Object.setPrototypeOf(PromiseStandIn.prototype, Promise.prototype)

let nextName = 0

export class RunningActions {
  /** Weak, as an action that can never end is collected without a word. */
  private readonly byName = new Map<string, WeakRef<RunningAction>>()
  private readonly echoes = new Map<string, Undo>()
  private sweepAt = 64

  constructor(private readonly flush: Pick<Flush, 'running'>) {}

  get any(): boolean {
    return this.byName.size > 0 || !!carriedFor(this)
  }

  get anyEcho(): boolean {
    return this.echoes.size > 0
  }

  /**
   * Gives a stand-in for `promise`, whose `then` is to be called once. Our reaction takes the place of
   * the store's own, so no microtask is added, and V8 follows only a promise with one reaction.
   */
  follow(action: RunningAction, promise: Promise<unknown>, onEnd: OnEnd): Promise<unknown> {
    const name = `treeline action ${nextName++}`
    if (this.byName.size >= this.sweepAt) this.sweep()
    this.byName.set(name, new WeakRef(action))
    // It may go on where the echo cannot be followed, as after awaiting what is no promise.
    if (action.echo && seesAwaiters()) this.echoes.set(name, guardAccess())
    const then = (onValue?: Method | null, onError?: Method | null): Promise<unknown> => {
      const fulfilled = (value: unknown): unknown => {
        this.end(name, action, onEnd, 'fulfilled', value)
        return onValue ? onValue(value) : value
      }
      const rejected = (error: unknown): unknown => {
        this.end(name, action, onEnd, 'rejected', error)
        if (onError) return onError(error)
        throw error
      }
      const awaitIt = async (): Promise<unknown> => {
        let value
        try {
          value = await promise
        } catch (error) {
          return rejected(error)
        }
        return fulfilled(value)
      }
      // Only its own `then` gives a subclass's instance, and an async function cannot.
      const isPlain =
        Object.getPrototypeOf(promise) === Promise.prototype && !Object.hasOwn(promise, 'then')
      return unfollowed(
        isPlain
          ? Object.defineProperty(awaitIt, 'name', { value: name })
          : () => promise.then(fulfilled, rejected),
      )
    }
    return new PromiseStandIn(then as Then) as Promise<unknown>
  }

  /** Starts an action that an echo has called. All that it does is an echo, however late. */
  runEcho(type: string, run: () => unknown): unknown {
    const echo = { timeouts: 0, promises: 0, ...currentEcho(), action: { running: true } }
    let result
    try {
      result = runAs(echo, run)
    } finally {
      echo.action.running = isPromise(result)
    }
    // A real promise, so that what the store adds to it is followed as part of the echo.
    return isPromise(result) ? this.follow({ type, echo }, result, () => {}).then() : result
  }

  /** The innermost action that awaits the running code. A look costs some microseconds. */
  find(): RunningAction | undefined {
    const carried = carriedFor(this)
    if (carried) return carried as RunningAction
    // An action that awaits `nextTick()` awaits the flush, whose watchers are not its doing.
    if (!this.any || this.flush.running) return undefined
    return findAwaiter((name) => this.byName.get(name)?.deref())
  }

  /** What the actions that echoes have started do from now on is the app's own work. */
  endEchoes(): void {
    for (const [name, held] of this.byName) {
      const action = held.deref()?.echo?.action
      if (!action) continue
      action.running = false
      this.forget(name)
    }
  }

  close(): void {
    for (const name of this.byName.keys()) this.forget(name)
  }

  private end(name: string, action: RunningAction, onEnd: OnEnd, ...end: Parameters<OnEnd>): void {
    this.forget(name)
    if (action.echo?.action) action.echo.action.running = false
    onEnd(...end)
  }

  private forget(name: string): void {
    this.byName.delete(name)
    this.echoes.get(name)?.()
    this.echoes.delete(name)
  }

  private sweep(): void {
    this.byName.forEach((action, name) => action.deref() || this.forget(name))
    this.sweepAt = 64 + 2 * this.byName.size
  }
}
