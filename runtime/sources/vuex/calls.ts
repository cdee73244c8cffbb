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
  /** The handlers that Vuex is about to call. */
  private calling: Method[] | undefined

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

  /** Each handler is recorded however it is called. When Vuex calls all of a type's, they are one entry. */
  private gather(handlers: Method[], run: (all: Method[], payload: unknown) => unknown): void {
    const all = [...handlers]
    all.forEach((handler, index) => {
      const recorded = (handlers[index] = (payload) => run([handler], payload))
      this.rebuilt.onUndo(
        handlers,
        () => handlers[index] === recorded && (handlers[index] = handler),
      )
    })
    if (all.length < 2) return
    const together: Method = (payload) => run(all, payload)
    this.rebuilt.wrap(handlers, 'forEach', (forEach, visit) =>
      this.calling === handlers ? (visit as Method)(together) : forEach(visit),
    )
    this.rebuilt.wrap(handlers, 'map', (map, visit) => {
      if (this.calling !== handlers) return map(visit)
      const results = (visit as Method)(together) as Promise<unknown[]>
      return all.map((_, index) => results.then((values) => values[index]))
    })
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
      this.calling = handlers
      try {
        if (!handlers) journal.miss(kind, type, payload)
        else if (mode.is === 'rewriting') return handlers.forEach((handler) => handler(payload))
        this.passing = local
        return run(...args)
      } finally {
        this.passing = false
        this.calling = undefined
        journal.origin()
      }
    })
  }

  private mutate(type: string, handlers: Method[], payload: unknown): void {
    const { journal, travel } = this.hooks
    if (travel.diverts) return travel.inPresent(() => this.mutate(type, handlers, payload))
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
