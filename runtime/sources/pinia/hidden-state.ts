/** State that a setup store has, and that its `$state` does not hold. */
import { PRIVATE_KEY } from '../../../model/format/values'
import { isObject, isPlainObject, type Fields } from '../../objects'
import type { Hooks } from '../../recorder/source'
import { undoAll, type Undo } from '../../replace'
import { objectsReadBy } from '../../vue/access'
import { beforeSetter, rehearse } from '../../vue/computed'
import { deepDependenciesOf, dependenciesOf, type Computed } from '../../vue/dependencies'
import { listenTo, type Listener } from '../../vue/effects'
import { hasVueMark, isComputed, isReadonly, isRef, rawOf } from '../../vue/marks'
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
    if (!isPlainObject(value) || hasVueMark(value)) continue
    if (/^[$_]/.test(key) || Object.hasOwn(state, key)) continue
    const refs = fieldsOf(value).flatMap(([, each]) =>
      isRef(each) && !isComputed(each) ? rawOf(each as object) : [],
    )
    if (refs.length && !refs.some(isRoute)) hooks.state.pin(state, key, value)
  }
}

/** A write to a store goes on to its state. */
const mayBePrivate = (raw: object): boolean => !('$onAction' in raw) && !isRoute(raw)

/** Refs and reactive objects that the store does not return, which its actions write and its getters read. */
export class PrivateState {
  private readonly found: Fields = {}
  private hasLooked = false
  /** By getter that had not run: an effect of ours that has read what it would. */
  private readonly rehearsed = new Map<Computed, Listener>()

  constructor(
    private readonly store: PiniaStore,
    private readonly hooks: Pick<Hooks, 'state' | 'vue'>,
    private readonly onUndo: (undo: Undo) => void,
  ) {}

  /** One of the store's actions is about to write an object that is not recorded. */
  consider(raw: object, state: Fields): void {
    const { vue } = this.hooks
    if (!mayBePrivate(raw)) return
    this.findBehindSetters(state)
    const getters = gettersOf(this.store).map(
      ([name, getter]) => [name, this.readerFor(getter)] as const,
    )
    const own = [...(vue.dependencies.of(raw)?.values() ?? [])]
    const readsIt = ([, getter]: (typeof getters)[number]): boolean => {
      const read = deepDependenciesOf(getter)
      return own.some((dependency) => read.has(dependency))
    }
    const reader = own.length ? getters.find(readsIt)?.[0] : undefined
    if (reader !== undefined) this.add(raw, reader, state)
  }

  /** A form library gives a store computeds to write, and keeps the state behind them. */
  followSetters(state: Fields): Undo {
    this.hasLooked = false
    return undoAll(
      gettersOf(this.store).map(([, getter]) =>
        beforeSetter(getter, () => this.findBehindSetters(state)),
      ),
    )
  }

  /** If a writable computed reads state that is not recorded, takes all that the store's getters read. */
  findBehindSetters(state: Fields): void {
    const sample = !this.hasLooked && this.hooks.vue.sampleEffect()
    if (!sample) return
    this.hasLooked = true
    const addReads = ([name, getter]: [string, Computed]): boolean =>
      [...objectsReadBy(getter, sample)].filter(
        (raw) => mayBePrivate(raw) && this.add(raw, name, state),
      ).length > 0
    const getters = gettersOf(this.store)
    const writable = getters.filter(([, getter]) => !isReadonly(getter))
    if (writable.filter(addReads).length) getters.forEach(addReads)
  }

  /** False if it is recorded already. */
  private add(raw: object, reader: string, state: Fields): boolean {
    const { state: recorded } = this.hooks
    if (recorded.holds(raw)) return false
    let name = `read by ${reader}`
    for (let count = 2; name in this.found; count++) name = `read by ${reader} (${count})`
    recorded.pin(state, PRIVATE_KEY, this.found)
    recorded.pin(this.found, name, (this.found[name] = raw))
    return true
  }

  /** What a getter reads is known only once its function has run. */
  private readerFor(getter: Computed): Computed {
    const sample = !dependenciesOf(getter).length && this.hooks.vue.sampleEffect()
    if (!sample) return getter
    if (!this.rehearsed.has(getter)) {
      const listener = listenTo(sample, () => rehearse(getter))
      this.rehearsed.set(getter, listener)
      this.onUndo(listener.stop)
      listener.listen()
    }
    return this.rehearsed.get(getter)!.effect
  }
}
