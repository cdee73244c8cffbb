/** One run of a small app, on one kind of store. */
import { createPinia, setActivePinia } from 'pinia'
import { onTestFinished } from 'vitest'
import { createApp, effectScope } from 'vue'
import Vuex from 'vuex'
import Treeline from 'vuex-treeline'
import { record, treeline, treelinePinia, type RecordOptions } from 'vuex-treeline/devtools'
import { moduleFromOutside, optionStore, setupStore, vuexModule, type Description } from './stores'

export type Kind = 'treeline' | 'vuex' | 'pinia-options' | 'pinia-setup'
export type Recorded = 'plugin' | 'late' | 'never'

export class App {
  readonly isPinia: boolean
  /** For `createStore`. Set them before the first use of a store. */
  vuexOptions: Record<string, any> = {}
  /** Plugins of either library, which go before and after the recorder's own. */
  readonly plugins = { before: [], after: [] }
  #root
  #recorder
  #modules = {}
  #setups = []
  #mounted = []
  #scope = effectScope(true)

  constructor(
    readonly kind: Kind,
    readonly recorded: Recorded,
    readonly options?: RecordOptions,
  ) {
    this.isPinia = kind.startsWith('pinia')
    onTestFinished(() => this.close())
  }

  /** The Vuex or Treeline store, or the Pinia. It is made at its first use. */
  get root() {
    if (this.#root) return this.#root
    const own = this.isPinia ? treelinePinia(this.options) : treeline(this.options)
    const { before, after } = this.plugins
    const plugins = [...before, ...(this.recorded === 'plugin' ? [own] : []), ...after]
    if (this.isPinia) {
      this.#root = createPinia()
      plugins.forEach((plugin) => this.#root.use(plugin))
      createApp({}).use(this.#root)
    } else {
      this.#root = (this.kind === 'vuex' ? Vuex : Treeline).createStore({
        // In development, a Treeline store would record itself from the start.
        ...(this.kind === 'treeline' && this.recorded !== 'plugin' && { devtools: false }),
        ...this.vuexOptions,
        modules: { ...this.#modules, ...this.vuexOptions.modules },
        plugins,
      })
      this.#setups.forEach((setup) => setup())
    }
    return this.#root
  }

  /** The plugin's recorder, or one that is attached at the first use of this. */
  get recorder() {
    return (this.#recorder ??= record(this.root, this.recorded === 'late' ? this.options : {}))
  }

  /** A store that is there from the start. On Vuex it is a namespaced module. */
  store(id: string, description: Description) {
    if (this.isPinia || this.#root) return this.lazyStore(id, description)()
    const store = moduleFromOutside(id, description, () => this.root)
    this.#modules[id] = vuexModule(description)
    this.#setups.push(() => this.#scope.run(() => description.setup?.(store)))
    return store
  }

  /** Gives `useStore`, whose first call makes the store. On Vuex it registers a module. */
  lazyStore(id: string, description: Description) {
    const make = () => {
      if (this.kind === 'pinia-setup') return setupStore(id, description)(this.root)
      if (!this.isPinia && !this.root.hasModule(id))
        this.root.registerModule(id, vuexModule(description))
      const made = this.isPinia
        ? optionStore(id, description)(this.root)
        : moduleFromOutside(id, description, () => this.root)
      this.#scope.run(() => description.setup?.(made))
      return made
    }
    let store
    return () => (store ??= make())
  }

  /** Mounts a component with the store installed. Gives the element that holds it. */
  mount(component, ...plugins): HTMLElement {
    const element = document.body.appendChild(document.createElement('div'))
    const app = createApp(component).use(this.root)
    plugins.forEach((plugin) => app.use(plugin))
    app.mount(element)
    this.#mounted.push(() => (app.unmount(), element.remove()))
    return element
  }

  /** Ends the run, as closing its page would. */
  close() {
    if (this.#root && (this.#recorder || this.recorded === 'plugin')) this.recorder.stop()
    this.#mounted.splice(0).forEach((unmount) => unmount())
    this.#scope.stop()
    if (!this.isPinia) return
    this.#root?._e.stop()
    setActivePinia(undefined)
  }
}
