/**
 * Lets a recorder step in before the app reads or writes its state. That slows every read, so it is
 * in place only while the app is in the past, or while code runs that travel set off.
 */
import { isObject, type Fields } from '../objects'
import {
  ownerOf,
  replaceAccessor,
  replaceMethod,
  undoAll,
  type Method,
  type Undo,
} from '../replace'
import { rehearse } from './computed'
import type { Effect } from './dependencies'
import { listenTo } from './effects'
import { rawOf } from './marks'
import { listenersOf, MUTATORS, tapped } from './tap'

/** Makes a write. Given a proxy, it writes to that in place of the object that was asked. */
export type Write = (other?: object) => unknown

export interface Guard {
  /** An action is running, so a loop that starts now may be waiting when the app travels. */
  readonly isInAction: boolean
  /** How often the state has been moved. */
  readonly jumps: number
  read(raw: object, key: unknown): void
  /** One call of an array's `push`, `sort` and the like is one write. */
  write(raw: object, write: Write): unknown
}

/** Hears of what belongs to no one store. */
export interface Observer {
  readComputed?(): void
  beforeAnyRead?(raw: object): void
  beforeAnyWrite?(raw: object): void
}

const ARRAY_MUTATORS = new Set<unknown>(
  'push pop shift unshift splice sort reverse fill copyWithin'.split(' '),
)

const observers = new Set<Observer>()
/** What has been wrapped. Undoing may leave a wrapper under someone else's, so each looks for observers first. */
const wrapped = new Map<object, Undo[]>()

let isOwnWork = false

/** Runs the recorder's own reads and writes, of which no guard need be asked. */
export function unguarded(work: () => void): void {
  const was = isOwnWork
  isOwnWork = true
  try {
    work()
  } finally {
    isOwnWork = was
  }
}

function read(raw: object, key: unknown): void {
  if (!observers.size || isOwnWork || (typeof key === 'string' && key.startsWith('__v_'))) return
  for (const observer of observers) observer.beforeAnyRead?.(raw)
  for (const { guard } of listenersOf(raw)) guard?.read(raw, key)
}

function write(raw: object, run: Write): unknown {
  if (!observers.size || isOwnWork) return run()
  observers.forEach((observer) => observer.beforeAnyWrite?.(raw))
  return listenersOf(raw).reduce<Write>(
    (inner, { guard }) =>
      guard ? (outer) => guard.write(raw, (other) => inner(other ?? outer)) : inner,
    run,
  )()
}

const readTrap = (original: Method): Method =>
  function (target, key, receiver) {
    read(target as object, key)
    return original.call(this, target, key, receiver)
  }

const getTrap =
  (isMutator: (target: unknown, key: unknown) => boolean) =>
  (original: Method): Method =>
    function (target, key, receiver) {
      if (!isMutator(target, key)) read(target as object, key)
      const value = original.call(this, target, key, receiver)
      if (typeof value !== 'function' || !isMutator(target, key)) return value
      return function (this: object, ...args: unknown[]) {
        return write(rawOf(this), (other) => value.apply(other ?? this, args))
      }
    }

const writeTrap =
  (name: 'set' | 'deleteProperty') =>
  (original: Method): Method =>
    function (target, key, value, receiver) {
      return write(target as object, (other) =>
        other
          ? Reflect[name](other, key as string, value)
          : original.call(this, target, key, value, receiver),
      )
    }

function wrapObjects(handler: Fields): Undo[] {
  const on = (name: string, make: (original: Method) => Method): Undo =>
    replaceMethod(ownerOf(handler, name)!, name, make)
  return [
    on(
      'get',
      getTrap((target, key) => Array.isArray(target) && ARRAY_MUTATORS.has(key)),
    ),
    on('has', readTrap),
    on('ownKeys', readTrap),
    on('set', writeTrap('set')),
    on('deleteProperty', writeTrap('deleteProperty')),
  ]
}

const wrapCollections = (handler: Fields): Undo[] => [
  replaceMethod(
    handler,
    'get',
    getTrap((_, key) => MUTATORS.has(key)),
  ),
]

const wrapRefs = (prototype: object): Undo[] => [
  replaceAccessor(
    prototype,
    'value',
    'get',
    (get) =>
      function () {
        read(rawOf(this as object), 'value')
        return get.call(this)
      },
  ),
  replaceAccessor(
    prototype,
    'value',
    'set',
    (set) =>
      function (value) {
        write(rawOf(this as object), () => set.call(this, value))
      },
  ),
]

const wrapComputeds = (prototype: object): Undo[] => [
  replaceAccessor(
    prototype,
    'value',
    'get',
    (get) =>
      function () {
        observers.forEach((observer) => observer.readComputed?.())
        return get.call(this)
      },
  ),
]

const computedPrototypes = new Set<object>()

/** A cached computed reads no state, so its own reads are watched. Its class is known only from one of them. */
export function guardComputedsLike(computed: object): void {
  const prototype = Object.getPrototypeOf(computed)
  if (!isObject(prototype) || computedPrototypes.has(prototype)) return
  computedPrototypes.add(prototype)
  if (observers.size) wrapAll()
}

function wrapAll(): void {
  const kinds = [
    [tapped.objects, wrapObjects],
    [tapped.collections, wrapCollections],
    [tapped.refs, wrapRefs],
    [computedPrototypes, wrapComputeds],
  ] as const
  for (const [owners, wrap] of kinds)
    for (const owner of owners) if (!wrapped.has(owner)) wrapped.set(owner, wrap(owner as Fields))
}

/** Until this is undone, each tap listener's `guard` is asked before a read or a write of its objects. */
export function guardAccess(observer: Observer = {}): Undo {
  observers.add(observer)
  wrapAll()
  return () => {
    if (!observers.delete(observer) || observers.size) return
    undoAll([...wrapped.values()].flat())()
    wrapped.clear()
  }
}

/** The raw objects and refs that a computed would read, in order. `sample` is any effect of its Vue. */
export function objectsReadBy(computed: object, sample: Effect): Set<object> {
  const found = new Set<object>()
  const undo = guardAccess({ beforeAnyRead: (raw) => found.add(raw) })
  // An effect of our own takes the dependencies, which the running one must not gain.
  const { listen, stop } = listenTo(sample, () => rehearse(computed, true))
  listen()
  stop()
  undo()
  return found
}
