/** Watchers and renders, which Vue 3.2 to 3.5 wake through `scheduler`, and 3.6 through `notify`. */
import { attempt } from '../../model/attempt'
import type { Fields } from '../objects'
import { ownerOf, replaceMethod, wrapMethod, type Method, type Undo } from '../replace'
import {
  computedAt,
  dependenciesOf,
  DIRTY,
  PENDING,
  servesComputed,
  type Effect,
  type Link,
} from './dependencies'

/** Bits of `flags`: the first in Vue 3.5, the second in 3.6. */
const ALLOWS_RECURSION = 32
const WOKE_ITSELF = 8

const isFrom36 = (effect: Effect): boolean => 'cleanups' in effect
const wakeKey = (effect: Effect): string => (isFrom36(effect) ? 'notify' : 'scheduler')
/** Its job, in which a watcher compares its source and calls back. */
const JOB = /\.run\(/

export function isRender(effect: Effect): boolean {
  if (isFrom36(effect)) return !('cb' in effect) && ('instance' in effect || 'i' in effect)
  if (typeof effect.flags === 'number') return !!(effect.flags & ALLOWS_RECURSION)
  return 'allowRecurse' in effect
}

export interface Intercepted {
  /** It runs as it is woken, and not in the next flush. */
  readonly isSync: boolean
  /** Does what Vue would have done. */
  wake(): void
  release: Undo
}

/** Calls `onWake` whenever Vue would run the effect or queue it. */
export function intercept(effect: Effect, onWake: () => void): Intercepted {
  const key = wakeKey(effect)
  const original = effect[key] as Method | undefined
  const run = (effect.runIfDirty ?? effect.run) as Method
  const wake = (): void => void (original ?? run).call(effect)
  let active = true
  const undo = replaceMethod(effect, key, () => () => (active ? onWake() : wake()))
  const isSync = isFrom36(effect)
    ? effect.flush === 'sync' || !effect.job
    : !original || (!isRender(effect) && JOB.test(String(original)))
  return { isSync, wake, release: () => ((active = false), undo()) }
}

/** Whether something that it read has changed since it ran. Before Vue 3.4 that is not known. */
export function isDirty(effect: Effect): boolean {
  try {
    return effect.dirty === true
  } catch {
    return true
  }
}

/** From Vue 3.4, an effect that is woken runs only if it is dirty, and in 3.4 and 3.6 only a clean one is woken. */
export function setDirty(effect: Effect, dirty: boolean): void {
  if (isFrom36(effect))
    effect.flags =
      ((effect.flags as number) & ~(DIRTY | PENDING | WOKE_ITSELF)) | (dirty ? DIRTY : 0)
  else if ('_dirtyLevel' in effect) effect.dirty = dirty
  else if (typeof effect.flags === 'number') {
    for (let link = effect.deps as Link | undefined; link; link = link.nextDep)
      link.version = link.dep.version - Number(dirty)
  }
}

/** Brings up to date the computeds that an effect read. A stale one may not pass the next change on. */
export function refreshComputeds(effect: Effect): void {
  for (const dependency of dependenciesOf(effect)) {
    try {
      void computedAt(dependency)?.value
    } catch {
      // Whoever reads it next gets the error.
    }
  }
}

/** Runs a watcher's source and not its callback, so that it depends on what that reads now. */
export function readAgain(effect: Effect): void {
  // In Vue 3.6, a watcher's own `run` calls back too.
  attempt(() => (ownerOf(effect, 'stop')!.run as Method).call(effect))
}

export type AroundRun = (effect: Effect, run: () => unknown) => unknown

/** Passes each run of a watcher's source or of a render, of the same Vue as `sample`, through `around`. */
export function aroundRuns(sample: Effect, around: AroundRun): Undo {
  return wrapMethod(ownerOf(sample, 'stop') ?? sample, 'run', (run, _, effect) =>
    servesComputed(effect as Effect) ? run() : around(effect as Effect, run),
  )
}

/** The same for one render in Vue 3.2, whose first versions hold on to the `run` that they were made with. */
export function aroundBoundRun(effect: Effect, around: AroundRun): Undo {
  if ('dirty' in effect || !isRender(effect)) return () => {}
  return replaceMethod(effect, 'fn', (fn) => () => around(effect, () => fn.call(effect)))
}

export interface Listener {
  readonly effect: Effect
  /** Runs `read` again, so that the next change is heard. */
  listen(): void
  stop: Undo
}

/** Calls `onChange` at once when something that `read` read changes. `sample` is any effect of that Vue. */
export function listenTo(sample: Effect, read: () => void, onChange = (): void => {}): Listener {
  const Class = ownerOf(sample, 'stop')!.constructor as unknown as new (
    ...args: (() => void)[]
  ) => Fields
  const effect = new Class(read, () => {})
  const [run, stop] = [effect.run as Method, effect.stop as Method]
  // It must outlast whatever scope was active, and travel must take it for neither watcher nor render.
  Object.assign(effect, { stop() {}, [wakeKey(effect)]: onChange })
  ours.add(effect)
  return { effect, listen: () => void run.call(effect), stop: () => void stop.call(effect) }
}

const ours = new WeakSet<Effect>()

export const isOurs = (effect: Effect): boolean => ours.has(effect)
