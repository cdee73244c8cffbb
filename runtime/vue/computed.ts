/** Whether a Vue computed is up to date, read from its insides so that nothing runs. */
import type { GetterReading } from '../../model/messages/commands'
import { attempt, type Result } from '../../model/attempt'
import type { Fields } from '../objects'
import { replaceAccessor, replaceMethod, wrapMethod, type Undo } from '../replace'
import { DIRTY, PENDING, type Link } from './dependencies'
import { isReadonly, rawOf } from './marks'

export interface LiveGetter {
  status: GetterReading['status']
  /** The last result, if there is one. */
  last?: Result
  /** What caches it, once there is one. Given only where it was not run. */
  computed?: object
}

interface Computed {
  _value?: unknown
  /** From Vue 3.5. */
  flags?: number
  deps?: Link
  /** Vue 3.5 alone. */
  globalVersion?: number
  /** Up to Vue 3.4. */
  _dirty?: boolean
  effect?: { _dirtyLevel?: number; deps?: unknown[] }
}

function readsStale(computed: Computed, seen: Set<Computed>): boolean {
  if (seen.has(computed)) return false
  seen.add(computed)
  for (let link = computed.deps; link; link = link.nextDep) {
    if (
      link.dep.version !== link.version ||
      (link.dep.computed && readsStale(link.dep.computed, seen))
    )
      return true
  }
  return false
}

function statusOf(computed: Computed): LiveGetter['status'] {
  if (typeof computed.globalVersion === 'number') {
    if (computed.flags! & DIRTY && !computed.deps) return 'never-ran'
    return readsStale(computed, new Set()) ? 'stale' : 'fresh'
  }
  if (typeof computed.flags === 'number') {
    if (!(computed.flags & (DIRTY | PENDING))) return 'fresh'
    // When its last reader leaves, a computed forgets what it read and keeps its value.
    return computed.deps || computed._value !== undefined ? 'stale' : 'never-ran'
  }
  const { effect } = computed
  const dirty =
    effect?._dirtyLevel ?? (Object.hasOwn(computed, '_dirty') ? computed._dirty : undefined)
  if (dirty === undefined) return 'unknown'
  return !dirty ? 'fresh' : '_value' in computed || effect?.deps?.length ? 'stale' : 'never-ran'
}

export const isStale = (computed: object): boolean => statusOf(computed) === 'stale'

/** What a computed gave when it last ran. During a run, this is still the value of the run before. */
export const cachedValueOf = (computed: object): unknown => (computed as Computed)._value

export function peekComputed(computed: object | undefined): LiveGetter {
  const status = computed ? statusOf(computed) : 'never-ran'
  return status === 'fresh' || status === 'stale'
    ? { status, last: { value: (computed as Computed)._value } }
    : { status }
}

/** Vue does not cache a computed that was made during a server render. This makes it. */
export function cacheOnServer(computed: object): void {
  Object.assign(computed, 'isSSR' in computed ? { isSSR: false } : { _cacheable: true })
}

const holderOfFunction = (computed: object): object =>
  'fn' in computed ? computed : (computed as Computed).effect!

let rehearsing = false

/**
 * Runs a computed's function, and those of the stale computeds that it reads, and keeps no result:
 * the app may not be ready for one, and must not find it cached. The running effect gets their reads.
 */
export function rehearse(computed: object, evenFresh = false): void {
  const results = new Map<object, unknown>()
  const undo = replaceAccessor(
    Object.getPrototypeOf(computed),
    'value',
    'get',
    (get) =>
      function () {
        const each = rawOf(this as object)
        if (!evenFresh && statusOf(each) === 'fresh') return get.call(each)
        if (!results.has(each))
          results.set(each, (holderOfFunction(each) as { fn(): unknown }).fn())
        return results.get(each)
      },
  )
  rehearsing = true
  attempt(() => (computed as { value: unknown }).value)
  rehearsing = false
  undo()
}

/** Calls back before each write to a writable computed. */
export const beforeSetter = (computed: object, callback: () => void): Undo =>
  isReadonly(computed as Fields)
    ? () => {}
    : wrapMethod(
        computed,
        'setter' in computed ? 'setter' : '_setter',
        (run) => (callback(), run()),
      )

/** Passes each run of a computed's function through `around`. */
export function aroundComputed(computed: object, around: (run: () => unknown) => unknown): Undo {
  return replaceMethod(
    holderOfFunction(computed),
    'fn',
    (fn) =>
      function (...args) {
        return rehearsing ? fn.apply(this, args) : around(() => fn.apply(this, args))
      },
  )
}

/** The computed that each function would read first, without running it. `like` is any computed of that Vue. */
export function computedReadBy(like: object, reads: (() => unknown)[]): (object | undefined)[] {
  const found: object[] = []
  const undo = replaceAccessor(
    Object.getPrototypeOf(like),
    'value',
    'get',
    () =>
      function () {
        found.push(this as object)
      },
  )
  try {
    return reads.map((read) => (read(), found.splice(0)[0]))
  } finally {
    undo()
  }
}
