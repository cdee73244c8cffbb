/** Finds the computeds behind a Vuex store's getters, which it keeps in a closure. */
import type { Hooks } from '../../recorder/source'
import { ownerOf, type Undo } from '../../replace'
import { computedReadBy, type LiveGetter } from '../../vue/computed'
import { rawOf } from '../../vue/marks'
import { followGetter, peekGetter } from '../getters'
import type { VuexStore } from './store'

/** Before Vuex 4.1, a getter runs at each read. */
export const cachesGetters = (store: VuexStore): boolean => '_scope' in store

export class Getters {
  private readonly computeds = new Map<string, object>()
  private readonly undos: Undo[] = []
  private sample: object | undefined

  constructor(
    private readonly store: VuexStore,
    private readonly hooks: Pick<Hooks, 'getters' | 'vue'>,
  ) {}

  /** Vuex makes them all anew whenever its modules change. */
  follow(): void {
    const { store, hooks } = this
    this.release()
    const types = Object.keys(store._wrappedGetters)
    const sample = types.length && cachesGetters(store) && (this.sample ??= this.makeSample())
    if (!sample) return
    computedReadBy(
      sample,
      types.map((type) => () => store.getters[type]),
    ).forEach((computed, index) => {
      if (!computed) return
      this.computeds.set(types[index]!, computed)
      this.undos.push(followGetter(hooks.getters, types[index]!, computed))
    })
  }

  peek(type: string): LiveGetter {
    return this.computeds.has(type) ? peekGetter(this.computeds.get(type)) : { status: 'unknown' }
  }

  release(): void {
    this.computeds.clear()
    this.undos.splice(0).forEach((undo) => undo())
  }

  /** A computed of the store's Vue, from a spare store, so that none of the app's getters runs. */
  private makeSample(): object | undefined {
    const Store = ownerOf(Object.getPrototypeOf(this.store), '_withCommit')!
      .constructor as unknown as new (options: object) => VuexStore
    const spare = new Store({ getters: { whole: (state: unknown) => state } })
    const stop = spare.watch(
      () => spare.getters.whole,
      () => {},
    )
    let sample
    this.hooks.vue.dependencies.eachReader(
      rawOf(spare._state),
      new Set(),
      () => {},
      (computed) => (sample = computed),
    )
    stop()
    return sample
  }
}
