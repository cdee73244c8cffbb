/** State that a setup store has, and that its `$state` does not hold. */
import { PRIVATE_KEY } from '../../../model/format/values'
import { isObject, type Fields } from '../../objects'
import type { Hooks } from '../../recorder/source'
import { rehearse } from '../../vue/computed'
import { deepDependenciesOf, dependenciesOf, type Computed } from '../../vue/dependencies'
import { listenTo, type Listener } from '../../vue/effects'
import { isComputed, isMarkedRaw, isRef, rawOf } from '../../vue/marks'
import { isRoute } from '../route'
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

/** A composable's result, returned whole, is a plain object. Pinia leaves it out of `$state`, though its refs are state. */
export function followPlainObjects(
  store: PiniaStore,
  state: Fields,
  hooks: Pick<Hooks, 'state'>,
): void {
  for (const [key, value] of fieldsOf(store)) {
    const isPlain =
      isObject(value) && rawOf(value) === value && Object.getPrototypeOf(value) === Object.prototype
    if (
      !isPlain ||
      /^[$_]/.test(key) ||
      isRef(value) ||
      isMarkedRaw(value) ||
      Object.hasOwn(state, key)
    )
      continue
    const refs = fieldsOf(value).flatMap(([, each]) =>
      isRef(each) && !isComputed(each) ? rawOf(each as object) : [],
    )
    if (refs.length && !refs.some(isRoute)) hooks.state.pin(state, key, value)
  }
}

/** Refs and reactive objects that the store does not return, which its actions write and its getters read. */
export class PrivateState {
  private readonly found: Fields = {}
  /** By getter that had not run: an effect of ours that has read what it would. */
  private readonly rehearsed = new Map<Computed, Listener>()

  constructor(
    private readonly store: PiniaStore,
    private readonly hooks: Pick<Hooks, 'state' | 'vue'>,
  ) {}

  /** One of the store's actions is about to write an object that is not recorded. */
  consider(raw: object, state: Fields): void {
    const { vue, state: recorded } = this.hooks
    // A write to a store goes on to its state.
    if ('$onAction' in raw || isRoute(raw)) return
    const getters = gettersOf(this.store).map(
      ([name, getter]) => [name, this.readerFor(getter)] as const,
    )
    const own = [...(vue.dependencies.of(raw)?.values() ?? [])]
    const [reader] =
      (own.length &&
        getters.find(([, each]) => {
          const read = deepDependenciesOf([each])
          return own.some((dependency) => read.has(dependency))
        })) ||
      []
    if (reader === undefined || recorded.holds(raw)) return

    let name = `read by ${reader}`
    for (let count = 2; name in this.found; count++) name = `read by ${reader} (${count})`
    recorded.pin(state, PRIVATE_KEY, this.found)
    recorded.pin(this.found, name, (this.found[name] = raw))
  }

  stop(): void {
    this.rehearsed.forEach(({ stop }) => stop())
  }

  /** What a getter reads is known only once its function has run. */
  private readerFor(getter: Computed): Computed {
    const sample = !dependenciesOf(getter).length && this.hooks.vue.sampleEffect()
    if (!sample) return getter
    if (!this.rehearsed.has(getter)) {
      const listener = listenTo(
        sample,
        () => rehearse(getter),
        () => {},
      )
      this.rehearsed.set(getter, listener)
      listener.listen()
    }
    return this.rehearsed.get(getter)!.effect
  }
}
