/* eslint-disable @typescript-eslint/no-explicit-any -- the option cannot know the store's type */
import { computed, type ComponentOptions, type ComponentPublicInstance } from 'vue'
import type { Host } from './map'
import { refuse } from './names'

interface VuexOption {
  state?: Record<string, (state: any) => unknown>
  actions?: Record<string, (store: any, ...args: any[]) => unknown>
}

declare module 'vue' {
  interface ComponentCustomOptions {
    /** Read by the `vuexOption` mixin. */
    vuex?: VuexOption
  }
}

function entriesOf<Handler>(
  group: string,
  handlers: Record<string, Handler> | undefined,
): [string, Handler][] {
  const entries = Object.entries(handlers ?? {})
  const [name] = entries.find(([, handler]) => typeof handler !== 'function') ?? []
  return name === undefined
    ? entries
    : refuse('vuexOption', `vuex.${group}.${name} is not a function.`)
}

/** Vue would let a component's option replace that of its mixins. */
function optionOf({ extends: base, mixins = [], vuex }: ComponentOptions): VuexOption {
  const all = [
    ...[base ?? [], mixins].flat().map((each) => optionOf(each as ComponentOptions)),
    vuex,
  ]
  const merge = (group: keyof VuexOption): never =>
    Object.assign({}, ...all.map((each) => each?.[group])) as never
  return { state: merge('state'), actions: merge('actions') }
}

/**
 * A mixin for the component option `vuex: { state, actions }`.
 * @example app.mixin(vuexOption)
 */
export const vuexOption: ComponentOptions = {
  beforeCreate(this: ComponentPublicInstance & Host) {
    const { state, actions } = optionOf({ mixins: [...this.$.appContext.mixins, this.$.type] })
    // Vue has read `computed` and `methods` by now, so these go straight on the instance.
    const { ctx } = this.$ as unknown as { ctx: object }
    const define = (name: string, get: () => unknown): object =>
      Object.defineProperty(ctx, name, { get, enumerable: true, configurable: true })
    for (const [name, read] of entriesOf('state', state)) {
      const value = computed(() => read.call(this, this.$store.state))
      define(name, () => value.value)
    }
    for (const [name, action] of entriesOf('actions', actions)) {
      const method = (...args: unknown[]): unknown => action.call(this, this.$store, ...args)
      define(name, () => method)
    }
  },
}
