/** Which components read a value now, and which values a component reads. Nothing is run to find out. */
import type { ReaderGroup } from '../../model/messages/page-commands'
import type { LiveReading } from '../recorder/history/entry'
import type { Recorder } from '../recorder/recorder'
import { allInstances, nameOf, renderEffectOf, type Instance } from '../vue/components'
import {
  computedAt,
  computedOf,
  dependenciesOf,
  servesComputed,
  subscribersOf,
  type Computed,
  type Dependency,
  type Effect,
} from '../vue/dependencies'
import { GetterNames } from './getter-names'

const MOST_INSTANCES = 100
const MOST_READS = 1000

/** `getter` is the one that the component reads itself, where it gets at the value through getters. */
export function readersOf({ stores }: Recorder, dependencies: Dependency[]): ReaderGroup[] {
  const getters = new GetterNames(stores)
  const byEffect = new Map<unknown, Instance>(
    allInstances().map((instance) => [renderEffectOf(instance), instance]),
  )
  const groups = new Map<string, ReaderGroup>()
  const seen = new Set<unknown>()
  const pending = dependencies.map((each): [Dependency, string?] => [each])
  for (const [dependency, getter] of pending) {
    for (const reader of subscribersOf(dependency)) {
      if (seen.size === seen.add(reader).size) continue
      const instance = byEffect.get(reader)
      const computed = !instance && servesComputed(reader) && computedOf(reader)
      if (computed && computed.dep) pending.push([computed.dep, getters.typeOf(computed) ?? getter])
      if (!instance) continue
      const component = nameOf(instance)
      const key = JSON.stringify([component, getter])
      const group = groups.get(key) ?? { component, getter, count: 0, instances: [] }
      groups.set(key, group)
      if (group.count++ < MOST_INSTANCES) group.instances.push(instance.uid)
    }
  }
  return [...groups.values()]
}

export interface LiveRead {
  reading: LiveReading
  /** The getter through which it is read. */
  through?: string
}

/** Getters come first, and then the state, outermost first. */
export function readsOf(
  { stores, graph, tracker: { vue } }: Recorder,
  instance: Instance,
): LiveRead[] {
  const getters = new GetterNames(stores)
  const reads: LiveRead[] = []
  const found = new Map<Dependency, Set<string | undefined>>()
  const effect = renderEffectOf(instance) as Effect | undefined
  const pending: [Effect | Computed, string?][] = effect ? [[effect]] : []
  // Before Vue 3.4, a computed is known by its dependency only once it has been met from below.
  const state = graph.reach([graph.holder])
  const seen = new Set()
  for (const { raw } of state) vue.dependencies.eachReader(raw, seen, () => {})
  for (const [reader, through] of pending) {
    for (const dependency of dependenciesOf(reader)) {
      const ways = found.get(dependency) ?? new Set()
      if (ways.has(through)) continue
      found.set(dependency, ways.add(through))
      const computed = computedAt(dependency)
      if (!computed) continue
      const getter = through === undefined ? getters.typeOf(computed) : undefined
      if (getter !== undefined) reads.push({ reading: { getter } })
      pending.push([computed, through ?? getter])
    }
  }
  for (const target of state) {
    for (const [key, dependency] of vue.dependencies.of(target.raw) ?? []) {
      for (const through of found.get(dependency) ?? [])
        if (through === undefined || reads.length < MOST_READS)
          reads.push({ reading: { target, key }, through })
    }
  }
  return reads.slice(0, 2 * MOST_READS)
}
