import { computed, effectScope, shallowRef, type ComputedRef, type Ref } from 'vue'
import { cacheOnServer } from '../../vue/computed'
import { inTreeOrder } from '../calls/handlers'
import type { Core } from '../core'
import { table, type Asset } from '../modules/module'
import { Signals } from '../signals'
import { stateOf } from '../state/local-state'
import { localGetters, rootGetters } from './local-getters'

const EVERY_TYPE = '\0'

/** One global getter type. Nothing reactive is made for it until it is read. */
export class Getter {
  /** Later declarations of the same type, which wait their turn. */
  rivals: Asset[] | undefined
  /** The computed reads this, so that setting it makes the computed's readers read again. */
  private retired: Ref<boolean> | undefined
  private stop: (() => void) | undefined
  computed: ComputedRef | undefined
  removed = false

  constructor(
    private readonly core: Core,
    public asset: Asset,
  ) {}

  read(): unknown {
    try {
      return (this.computed ?? this.start()).value
    } catch (error) {
      // Vue 3.4 does not track a computed that throws.
      void this.retired?.value
      throw error
    }
  }

  run(): unknown {
    const { module, handler } = this.asset
    const { store, getters } = this.core
    getters.running++
    try {
      return handler(stateOf(module), localGetters(module), store.state, store.getters)
    } finally {
      getters.running--
    }
  }

  /** Drops the cache. The function returned tells the readers. */
  release(): () => void {
    const { retired, stop } = this
    this.computed = this.retired = this.stop = undefined
    return () => {
      if (retired) retired.value = true
      stop?.()
    }
  }

  private start(): ComputedRef {
    const { core } = this
    // Detached, or the component that happens to read it first would stop it on unmount.
    const scope = effectScope(true)
    const retired = (this.retired = shallowRef(false))
    const cache: ComputedRef = scope.run(() =>
      computed(() => {
        // A value that no getter gives, so that Vue takes it for a change.
        if (retired.value || this.computed !== cache) return retired
        return core.observer ? core.observer.runGetter(this) : this.run()
      }),
    )!
    cacheOnServer(cache)
    this.stop = () => scope.stop()
    return (this.computed = cache)
  }
}

/** The getters of a store. Changes take effect at once; readers hear of them in `announce`. */
export class Getters {
  /** Not a Map, which gets slower each time that one key is deleted and added again. */
  readonly byType = table<Getter>()
  readonly object: Record<string, unknown>
  /** `store.getters`: the same, but whoever lists it hears when modules change. */
  readonly listed: Record<string, unknown>
  /** How many getters are running. */
  running = 0
  readonly arrivals = new Signals()
  private readonly contested = new Set<Getter>()
  private readonly news: (() => void)[] = []

  constructor(core: Core) {
    this.object = rootGetters(core)
    const track = (): void => this.arrivals.track(EVERY_TYPE)
    this.listed = new Proxy(this.object, {
      // V8 reads faster through a trap than past a missing one.
      get: (target, key) => target[key as string],
      ownKeys: (target) => (track(), Reflect.ownKeys(target)),
      getOwnPropertyDescriptor: (target, key) => (
        track(),
        Reflect.getOwnPropertyDescriptor(target, key)
      ),
    })
  }

  add(asset: Asset, quiet: boolean): void {
    const { type } = asset
    const first = this.byType[type]
    if (first) {
      if (process.env.NODE_ENV !== 'production') {
        if (!quiet) console.error(`[vuex] duplicate getter key: ${type}`)
      }
      ;(first.rivals ??= []).push(asset)
      this.contested.add(first)
      return
    }
    const getter = new Getter(asset.module.core, asset)
    this.byType[type] = getter
    Object.defineProperty(this.object, type, {
      get: () => getter.read(),
      enumerable: true,
      configurable: true,
    })
    if (this.arrivals.tracked) this.news.push(() => this.arrivals.trigger(type))
  }

  remove(asset: Asset): void {
    const getter = this.byType[asset.type]!
    if (getter.asset !== asset) {
      getter.rivals = getter.rivals?.filter((rival) => rival !== asset)
      return
    }
    this.news.push(getter.release())
    const next = getter.rivals?.shift()
    if (next) {
      getter.asset = next
      return
    }
    getter.removed = true
    delete this.byType[asset.type]
    delete this.object[asset.type]
  }

  /** In Vuex, any unregistration hands a duplicate getter to its first module in tree order. */
  sort(): void {
    for (const getter of this.contested) {
      const all = [getter.asset, ...getter.rivals!]
      const [first, ...rivals] = all.sort((a, b) => inTreeOrder(a.module, b.module))
      if (first !== getter.asset) this.news.push(getter.release())
      getter.asset = first!
      getter.rivals = rivals
    }
    this.contested.clear()
  }

  announce(): void {
    for (const tell of this.news.splice(0)) tell()
    this.arrivals.trigger(EVERY_TYPE)
  }
}
