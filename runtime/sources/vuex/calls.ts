/** Hears of a Vuex store's commits and dispatches. */
import type { ModulePath } from '../../../model/format/modules'
import { isObject } from '../../objects'
import type { CallKind, Hooks } from '../../recorder/source'
import { Patching, type Method } from '../patching'
import { findModule, subtree, type Mounted, type VuexStore } from './store'

const METHODS = [
  ['action', 'dispatch'],
  ['mutation', 'commit'],
] as const

export class Calls {
  /** Vuex builds its handlers and contexts anew when modules change, so these are redone then. */
  private rebuilt = new Patching()
  /** An action's handler is about to read `dispatch` and `commit` from its module's context. */
  private starting = false
  /** A module's context is passing a call on to the store. */
  private passing = false

  constructor(
    private readonly store: VuexStore,
    private readonly hooks: Hooks,
    patching: Patching,
  ) {
    for (const [kind, method] of METHODS) {
      patching.wrap(store, method, (run, ...args) =>
        this.passing ? this.pass(run, args) : this.call(kind, [], '', run, args),
      )
    }
    patching.onUndo(store, () => this.unhook())
    this.hook()
  }

  hook(): void {
    const { store } = this
    this.rebuilt = new Patching()
    for (const [type, handlers] of Object.entries(store._mutations))
      this.gather(handlers, (all, payload) => this.mutate(type, all, payload))
    for (const [type, handlers] of Object.entries(store._actions))
      this.gather(handlers, (all, payload) => this.act(type, all, payload))
    subtree(findModule(store, [])).forEach((mounted) => this.hookContext(mounted))
  }

  unhook(): void {
    this.rebuilt.undoAll()
  }

  /** Puts one handler in place of a type's list, so that a call is one entry however it was made. */
  private gather(handlers: Method[], run: (all: Method[], payload: unknown) => unknown): void {
    const all = handlers.splice(0)
    const one: Method = (payload) => run(all, payload)
    handlers.push(one)
    this.rebuilt.onUndo(
      handlers,
      () => handlers.includes(one) && handlers.splice(handlers.indexOf(one), 1, ...all),
    )
  }

  private hookContext({ module: { context }, path, prefix }: Mounted): void {
    for (const [kind, method] of METHODS) {
      const original = context[method]
      const call: Method = (...args) => this.call(kind, path, prefix, original, args, true)
      Object.defineProperty(context, method, {
        configurable: true,
        enumerable: true,
        get: () => {
          if (!this.starting) return call
          // Vuex reads `dispatch` first.
          if (method === 'commit') this.starting = false
          return this.hooks.journal.caused(call)
        },
        // A plugin that wraps the call takes the place of this accessor, and still reaches it.
        set: (value) => Object.defineProperty(context, method, { value, writable: true }),
      })
      this.rebuilt.onUndo(context, () => {
        if (Object.getOwnPropertyDescriptor(context, method)?.get) context[method] = original
      })
    }
  }

  private pass(run: Method, args: unknown[]): unknown {
    this.passing = false
    return run(...args)
  }

  private call(
    kind: CallKind,
    from: ModulePath,
    prefix: string,
    run: Method,
    args: unknown[],
    local = false,
  ): unknown {
    const { mode, journal, travel } = this.hooks
    if (mode.is === 'stopped') return run(...args)
    const [first] = args
    const [path, payload, options] =
      isObject(first) && first.type ? [first.type, first, args[1]] : args
    if (typeof path !== 'string') return run(...args)
    const root = isObject(options) && !!options.root
    const type = root ? path : prefix + path
    if (mode.is === 'rewriting' && kind === 'action') return new Promise(() => {})
    return travel.inPresent(() => {
      const handlers = this.store[`_${kind}s`][type]
      journal.origin(from, path, root)
      try {
        if (!handlers) journal.miss(kind, type, payload)
        else if (mode.is === 'rewriting') return handlers.forEach((handler) => handler(payload))
        this.passing = local
        return run(...args)
      } finally {
        this.passing = false
        journal.origin()
      }
    })
  }

  private mutate(type: string, handlers: Method[], payload: unknown): void {
    const { journal, travel } = this.hooks
    if (this.hooks.mode.is === 'past')
      return travel.inPresent(() => this.mutate(type, handlers, payload))
    this.passing = false
    journal.beginMutation(type, payload)
    let thrown
    try {
      for (const handler of handlers) handler(payload)
    } catch (error) {
      thrown = { error }
      throw error
    } finally {
      journal.end(thrown)
    }
  }

  private act(type: string, handlers: Method[], payload: unknown): unknown {
    const { journal, travel } = this.hooks
    this.passing = false
    const start = (handler: Method): unknown => {
      this.starting = true
      try {
        return handler(payload)
      } finally {
        this.starting = false
      }
    }
    return travel.inPresent(() =>
      journal.action(type, payload, () =>
        handlers.length > 1 ? Promise.all(handlers.map(start)) : start(handlers[0]!),
      ),
    )
  }
}
