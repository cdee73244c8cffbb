/**
 * Vue's graph of who reads what. A dependency stands for one key of one object, or for a ref. Up to
 * Vue 3.4 it is a collection of effects, and from 3.5 the head of a linked list of them.
 */
import { isObject, type Fields } from '../objects'
import { isRef, rawOf } from './marks'
import type { Reactivity } from './reactivity'
import { tablesAsked } from './tables'

export type Dependency = object
/** A watcher or a component's render. */
export type Effect = Fields
export type Computed = Fields

export interface Link {
  /** In Vue 3.5, that of `dep` when it was read. */
  version: number
  dep: { version: number; computed?: Computed }
  sub: Fields
  prevSub?: Link
  nextDep?: Link
}

/** Bits of a subscriber's `flags`. */
export const DIRTY = 16
/** From Vue 3.6: something that it read, directly or not, has been written. */
export const PENDING = 32

/** Before Vue 3.4, nothing leads from a computed's dependency or effect back to it. */
const computeds = new WeakMap<object, Computed>()

export function subscribersOf(dependency: Dependency): Fields[] {
  if (dependency instanceof Set || dependency instanceof Map) return [...dependency.keys()]
  const { subs, subsTail } = dependency as { subs?: Link; subsTail?: Link }
  const all = []
  // In Vue 3.6 a scope may subscribe too, and it has no function to run.
  for (let link = subsTail ?? subs; link; link = link.prevSub) if (link.sub.fn) all.push(link.sub)
  return all.reverse()
}

/** Early in Vue 3.2, only the scheduler of a computed's effect knows it. It is stopped as it shows it. */
function computedBehind(effect: Effect): Computed | undefined {
  if (!Array.isArray(effect.deps) || !String(effect.scheduler).includes('._dirty')) return undefined
  let found: Computed | undefined
  const halt = new Error()
  Object.defineProperty(Object.prototype, '__v_raw', {
    configurable: true,
    get(this: Computed) {
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- it is what was looked for
      found = this
      throw halt
    },
  })
  try {
    ;(effect.scheduler as () => void)()
  } catch {
    if (found) found._dirty = false
  } finally {
    delete (Object.prototype as Fields).__v_raw
  }
  return found
}

/** Whether a subscriber is a computed, or a computed's own effect. */
export const servesComputed = (sub: Fields): boolean =>
  isRef(sub) ||
  !!sub.computed ||
  (Array.isArray(sub.deps) && String(sub.scheduler).includes('._dirty'))

export function computedOf(sub: Fields): Computed | undefined {
  if (isRef(sub)) return sub
  const computed = isObject(sub.computed)
    ? sub.computed
    : (computeds.get(sub) ?? computedBehind(sub))
  if (computed) noteComputed(computed)
  return computed
}

export function noteComputed(computed: Computed): void {
  if (computed.effect === computed) return
  for (const part of [computed.effect, computed.dep])
    if (isObject(part)) computeds.set(part, computed)
}

/** The computed that a dependency stands for, if it stands for one. */
export function computedAt(dependency: Dependency): Computed | undefined {
  const own = dependency as Fields
  return own.fn ? own : ((own.computed as Computed | undefined) ?? computeds.get(dependency))
}

/** What an effect or a computed read when it last ran. */
export function dependenciesOf(reader: Effect | Computed): Dependency[] {
  const { deps } = (reader.effect ?? reader) as { deps?: Link | Dependency[] }
  if (Array.isArray(deps)) return [...deps]
  const all = []
  for (let link = deps; link; link = link.nextDep) all.push(link.dep)
  return all
}

/** The same, with all that those computeds read in their turn, unless it `stopsAt` them. */
export function deepDependenciesOf(
  reader: Effect | Computed,
  stopsAt?: WeakSet<object>,
): Set<Dependency> {
  const all = new Set(dependenciesOf(reader))
  for (const dependency of all) {
    const computed = computedAt(dependency)
    if (computed && !stopsAt?.has(computed))
      dependenciesOf(computed).forEach((inner) => all.add(inner))
  }
  return all
}

/** One copy of Vue's table of dependencies. */
export class Dependencies {
  /** It also tells one copy of Vue from another. */
  readonly table: WeakMap<object, Map<unknown, Dependency>>

  constructor(private readonly reactivity: Reactivity) {
    const raw: Fields = { key: 0 }
    const proxy = reactivity.reactive(raw)
    // The last table in which Vue looks up an object that has changed is that of its dependencies.
    const asked = tablesAsked(raw, () => delete proxy.key)
    this.table = (asked.at(-1) ?? new WeakMap()) as Dependencies['table']
  }

  /** An object's dependencies by key, where a symbol of Vue's own stands for iteration. A ref has `value`. */
  of(raw: object): Map<unknown, Dependency> | undefined {
    if (!isRef(raw)) return this.table.get(raw)
    const { dep } = raw as Fields
    return isObject(dep) ? new Map([['value', dep]]) : undefined
  }

  /** Visits the effects that read an object, directly or through computeds. `seen` is added to. */
  eachReader(
    raw: object,
    seen: Set<unknown>,
    visit: (effect: Effect) => void,
    visitComputed?: (computed: Computed) => void,
  ): void {
    this.follow([...(this.of(raw)?.values() ?? [])], seen, visit, visitComputed)
  }

  /** The effects that read a key, directly or through computeds. */
  readers(raw: object, key: string): Effect[] {
    const dependency = this.of(raw)?.get(key)
    const all: Effect[] = []
    if (dependency) this.follow([dependency], new Set(), (effect) => all.push(effect))
    return all
  }

  private follow(
    pending: Dependency[],
    seen: Set<unknown>,
    visit: (effect: Effect) => void,
    visitComputed?: (computed: Computed) => void,
  ): void {
    for (const dependency of pending) {
      for (const sub of subscribersOf(dependency)) {
        if (seen.size === seen.add(sub).size) continue
        if (!servesComputed(sub)) {
          visit(sub)
          continue
        }
        const computed = computedOf(sub)
        if (computed) visitComputed?.(computed)
        if (isObject(computed?.dep)) pending.push(computed.dep)
      }
    }
  }

  /** The effects that read a key themselves. With no key, those that list the object's keys. */
  directReaders(raw: object, key?: string): Effect[] {
    const all = [...(this.of(rawOf(raw)) ?? [])]
    return all
      .filter(([each]) => (key === undefined ? typeof each === 'symbol' : each === key))
      .flatMap(([, dependency]) => subscribersOf(dependency))
  }

  /** Vue's `triggerRef`, for any kind of ref: a spare object borrows its dependency, and is written. */
  triggerRef(ref: object): void {
    const dependencies = this.of(ref)
    if (!dependencies) return
    const spare = { value: 0 }
    this.table.set(spare, dependencies)
    this.reactivity.reactive(spare).value = 1
  }
}
