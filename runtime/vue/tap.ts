/**
 * Sees writes to reactive state at the cost of a lookup. Vue shares one handler object among its
 * proxies; this wraps that object's traps. It leans on Vue's insides, so it tests itself first.
 */
import { dataAt, type Fields } from '../objects'
import { stampOf } from '../stamps'
import type { Guard } from './access'
import { ownerOf, replaceAccessor, replaceMethod, whileReplaced, type Method } from '../replace'
import { guardedLoop, isIteratorKey } from './loops'
import { isRef, rawOf } from './marks'

export type WriteKind = 'set' | 'delete' | 'clear'
type After = (() => void) | undefined | void

export interface WriteListener {
  /** Asked first, while `guardAccess` is on. */
  readonly guard?: Guard
  /** Called before a write to any other object or ref, while `Tap.hearOthers` is on. */
  writeElsewhere?(target: object, kind: WriteKind, key: unknown, value: unknown): void
  /** Called before the write lands. What it returns is called after. */
  write(target: object, kind: WriteKind, key: unknown, value: unknown): After
}

type MakeProxy = (target: object) => object

/** Held weakly, since state objects may outlive their store. */
const watchers = new WeakMap<object, Tap | Tap[]>()
/** How to undo each wrapper, by the object that has it and its key. */
const wrapped = new Map<object, Map<string, () => boolean>>()
let users = 0
let abandoned: FinalizationRegistry<null> | undefined

/** The handlers and the classes of ref that have been found, in any copy of Vue. */
export const tapped = {
  objects: new Set<object>(),
  collections: new Set<object>(),
  refs: new Set<object>(),
}
const hearingOthers = new Set<Tap>()

/** A tap also watches the objects that are stamped with it. */
function tapsOf(target: object): Tap | Tap[] | undefined {
  const taps = watchers.get(target)
  if (taps) return taps
  const owner = stampOf(target)?.owner
  return owner instanceof Tap ? owner : undefined
}

/** Such an object cannot be watched by a stamp. */
export const isWatched = (target: object): boolean => watchers.has(target)

export function listenersOf(target: object): WriteListener[] {
  const taps = tapsOf(target)
  return taps ? [taps].flat().flatMap((tap) => tap.listener() ?? []) : []
}

function tellOthers(target: object, kind: WriteKind, key: unknown, value: unknown): After {
  try {
    // The write goes on to that ref, and is heard there.
    if (typeof key === 'string' && isRef(dataAt(target as Fields, key))) return
  } catch {
    // An object that cannot be read cannot be recorded.
    return
  }
  for (const tap of hearingOthers) {
    if (tap.listener()) tap.listener()!.writeElsewhere?.(target, kind, key, value)
    else hearingOthers.delete(tap)
  }
  // A listener may have begun to watch it.
  if (tapsOf(target)) return tell(target, kind, key, value)
}

function tell(target: object, kind: WriteKind, key: unknown, value?: unknown): After {
  const taps = tapsOf(target)
  if (!taps) {
    return hearingOthers.size ? tellOthers(target, kind, key, value) : undefined
  }
  if (!Array.isArray(taps)) return taps.listener()?.write(target, kind, key, value)
  const afters = taps.map((tap) => tap.listener()?.write(target, kind, key, value))
  return () => afters.forEach((after) => after?.())
}

function captureHandler(makeProxy: MakeProxy, target: object): Fields | undefined {
  let captured: unknown
  const capture = (original: Method): Method =>
    function (each, handler) {
      if (each === target) captured = handler
      return Reflect.construct(original, [each, handler])
    }
  whileReplaced(globalThis, 'Proxy', capture, () => makeProxy(target))
  return captured as Fields | undefined
}

/** Wraps a trap, or a ref's setter, where it is defined and only once. Returns that place. */
function wrap(object: object | undefined, key: string, make: (original: Method) => Method): object {
  const owner = ownerOf(object, key)!
  const undos = wrapped.get(owner) ?? new Map()
  if (!undos.has(key))
    undos.set(
      key,
      key === 'value' ? replaceAccessor(owner, key, 'set', make) : replaceMethod(owner, key, make),
    )
  wrapped.set(owner, undos)
  return owner
}

type Divert = (value: unknown, set: () => unknown) => unknown
const diverts = new WeakMap<object, Divert>()
let divertedKey: string | undefined

/** Passes assignments to a reactive object's key through `divert`, where its setter cannot be replaced. One key serves all. */
export function divertSet(raw: object, key: string, divert: Divert): () => void {
  divertedKey = key
  diverts.set(raw, divert)
  return () => diverts.delete(raw)
}

const trap =
  (kind: WriteKind) =>
  (original: Method): Method =>
    function (target, key, value, receiver) {
      const divert = key === divertedKey && kind === 'set' && diverts.get(target as object)
      if (divert)
        return (divert(value, () => original.call(this, target, key, value, receiver)), true)
      const after = tell(target as object, kind, key, value)
      const result = original.call(this, target, key, value, receiver)
      after?.()
      return result
    }

export const MUTATORS = new Map<unknown, WriteKind>([
  ['set', 'set'],
  ['add', 'set'],
  ['delete', 'delete'],
  ['clear', 'clear'],
])

function forLoops(target: object, method: Method): Method {
  const guards = listenersOf(target).flatMap(({ guard }) => (guard?.isInAction ? guard : []))
  return guards.length ? guardedLoop(method, guards) : method
}

const arrayTrap = (original: Method): Method =>
  function (target, key, receiver) {
    const value = original.call(this, target, key, receiver)
    return typeof value === 'function' && Array.isArray(target) && isIteratorKey(key)
      ? forLoops(target, value as Method)
      : value
  }

function collectionTrap(original: Method): Method {
  const methods = new WeakMap<Method, Method>()
  return function (target, name, receiver) {
    const method = original.call(this, target, name, receiver) as Method
    const kind = MUTATORS.get(name)
    if (typeof method !== 'function') return method
    if (!kind) return isIteratorKey(name) ? forLoops(target as object, method) : method
    if (!methods.has(method)) {
      methods.set(method, function (...args) {
        const after = tell(rawOf(this as object), kind, args[0], args[name === 'add' ? 0 : 1])
        const result = method.apply(this, args)
        after?.()
        return result
      })
    }
    return methods.get(method)
  }
}

/** A ref is written without passing any handler. */
const refSetter = (original: Method): Method =>
  function (value) {
    const after = tell(rawOf(this as object), 'set', 'value', value)
    original.call(this, value)
    after?.()
  }

/** A wrapper that something else has wrapped since stays, and serves the next tap. */
function release(): void {
  if (--users > 0) return
  for (const undos of wrapped.values())
    for (const [key, undo] of undos) if (undo()) undos.delete(key)
}

function wrapProxiesOf(make: MakeProxy): void {
  const handler = captureHandler(make, {})
  tapped.objects.add(wrap(handler, 'set', trap('set')))
  wrap(handler, 'deleteProperty', trap('delete'))
  // Before Vue 3.5, an array's iterator reads through its proxy.
  if ((make([]) as unknown[]).values !== Array.prototype.values) wrap(handler, 'get', arrayTrap)
  tapped.collections.add(wrap(captureHandler(make, new Map()), 'get', collectionTrap))
}

function passesSelfTest(reactive: MakeProxy): boolean {
  const [object, map] = [{ key: 0 } as Fields, new Map()]
  let seen = 0
  const probe = { listener: () => ({ write: () => void seen++ }) } as unknown as Tap
  watchers.set(object, probe).set(map, probe)
  const proxy = reactive(object) as Fields
  proxy.key = 1
  delete proxy.key
  ;(reactive(map) as typeof map).set(1, 1)
  return seen === 3
}

export class Tap {
  private active: WriteListener | undefined
  private weak: WeakRef<WriteListener> | undefined

  private constructor(listener: WriteListener) {
    this.weak = new WeakRef(listener)
  }

  /** Undefined if this Vue cannot be tapped. */
  static open(listener: WriteListener, reactive: MakeProxy, shallow?: MakeProxy): Tap | undefined {
    users++
    try {
      wrapProxiesOf(reactive)
      if (shallow) wrapProxiesOf(shallow)
      if (passesSelfTest(reactive)) {
        const tap = new Tap(listener)
        ;(abandoned ??= new FinalizationRegistry(release)).register(listener, null, tap)
        return tap
      }
    } catch {
      // The same as a failed self-test.
    }
    release()
  }

  /** Holds the listener for a while, to spare each write the cost of a weak reference. */
  keepListener(listener: WriteListener | undefined): void {
    this.active = this.weak && listener
  }

  listener(): WriteListener | undefined {
    return this.active ?? this.weak?.deref()
  }

  /** From now on, writes through the proxies that `make` gives, such as shallow ones, can be heard. */
  hearProxiesOf(make: MakeProxy): void {
    wrapProxiesOf(make)
  }

  /** From now on, writes to refs of this one's class can be heard. */
  hearRefsLike(ref: object): void {
    const prototype = Object.getPrototypeOf(ref)
    if (Object.hasOwn(prototype, 'value')) tapped.refs.add(wrap(prototype, 'value', refSetter))
  }

  watch(raw: object, isRef: boolean): void {
    if (isRef) this.hearRefsLike(raw)
    const taps = tapsOf(raw)
    if (taps === this) return
    const all = Array.isArray(taps) ? taps : taps && [taps]
    const others = all?.filter((tap) => tap !== this && tap.listener())
    watchers.set(raw, others?.length ? [...others, this] : this)
  }

  hearOthers(on: boolean): void {
    if (on && this.weak) hearingOthers.add(this)
    else hearingOthers.delete(this)
  }

  close(): void {
    if (!this.weak) return
    this.hearOthers(false)
    this.active = this.weak = undefined
    abandoned!.unregister(this)
    release()
  }
}
