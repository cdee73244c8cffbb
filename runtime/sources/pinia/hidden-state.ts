/** State that a setup store has, and that its `$state` does not hold. */
import { PRIVATE_KEY } from '../../../model/format/values'
import { attempt } from '../../attempt'
import { isObject, type Fields } from '../../objects'
import type { Hooks } from '../../recorder/source'
import { deepDependenciesOf, dependenciesOf } from '../../vue/dependencies'
import { isRef, rawOf } from '../../vue/marks'
import { readRef } from '../../vue/refs'
import { fieldsOf, gettersOf, type PiniaStore } from './store'

/**
 * A store that returns a reactive object goes on using it, even after a `$patch` has put another in
 * `$state`. What is recorded is what the app shows.
 */
export function followReactiveKeys(
  store: PiniaStore,
  state: Fields,
  { state: recorded, journal }: Pick<Hooks, 'state' | 'journal'>,
): void {
  for (const [key, value] of fieldsOf(store)) {
    if (!isObject(value) || isRef(value) || rawOf(value) === value || !Object.hasOwn(state, key))
      continue
    let warned = false
    const warn = (): void => {
      if (warned) return
      warned = true
      queueMicrotask(() =>
        journal.warn(
          `In the store "${store.$id}", store.${key} and $state.${key} have split into two objects: one was put in $state, ` +
            'as a $patch or a persistence plugin does, and the store still uses the other. The store’s is shown. Declare it with ref().',
        ),
      )
    }
    recorded.pin(state, key, value, warn)
    if (rawOf(state[key]) !== rawOf(value)) warn()
  }
}

/** An action may navigate and a getter may read the route, but travel must not move the router. */
const isRoute = (raw: object): boolean => {
  const value = isRef(raw) ? readRef(raw) : raw
  return isObject(value) && 'fullPath' in value && 'matched' in value
}

/** Refs and reactive objects that the store does not return, which its actions write and its getters read. */
export class PrivateState {
  private readonly found: Fields = {}

  constructor(
    private readonly store: PiniaStore,
    private readonly hooks: Pick<Hooks, 'state' | 'vue'>,
  ) {}

  /** One of the store's actions is about to write an object that is not recorded. */
  consider(raw: object, state: Fields): void {
    const { vue, state: recorded } = this.hooks
    // A write to a store goes on to its state.
    if ('$onAction' in raw || isRoute(raw)) return
    const getters = gettersOf(this.store)
    // What a getter reads is known only once it has run.
    for (const [, computed] of getters)
      if (!dependenciesOf(computed).length) attempt(() => computed.value)
    const own = [...(vue.dependencies.of(raw)?.values() ?? [])]
    const [reader] =
      (own.length &&
        getters.find(([, computed]) => {
          const read = deepDependenciesOf([computed])
          return own.some((dependency) => read.has(dependency))
        })) ||
      []
    if (reader === undefined || recorded.holds(raw)) return

    let name = `read by ${reader}`
    for (let count = 2; name in this.found; count++) name = `read by ${reader} (${count})`
    recorded.pin(state, PRIVATE_KEY, this.found)
    recorded.pin(this.found, name, (this.found[name] = raw))
  }
}
