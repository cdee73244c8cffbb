/** Hears of a Vuex store's commits and dispatches. */
import type { ModulePath } from '../../../model/format/modules'
import { isObject } from '../../objects'
import type { CallKind, Hooks } from '../../recorder/source'
import { Patching, replaceMethod, type Method } from '../../replace'
import { describeModules, findModule, subtree, type Mounted, type VuexStore } from './store'

const METHODS = [
  ['action', 'dispatch'],
  ['mutation', 'commit'],
] as const

export class Calls {
  /** Vuex builds its handlers and contexts anew when a module goes or is updated, so these are redone then. */
  private readonly rebuilt = new Patching()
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
      patching.wrap(store, method, (run, args) =>
        this.passing ? this.pass(run) : this.call(kind, [], '', run, args),
      )
    }
    patching.onUndo(store, () => this.unhook())
    this.hook()
  }

  /** A registration only adds to Vuex's tables, so with a path the rest of them stays as it is. */
  hook(path: ModulePath = []): void {
    const { store } = this
    const added = path.length
      ? describeModules(store, path).flatMap(({ assets }) => assets)
      : undefined
    for (const [kind] of METHODS) {
      const table = store[`_${kind}s`]
      const types = added?.flatMap((each) => (each.kind === kind ? each.type : []))
      for (const type of types ?? Object.keys(table))
        if (table[type]) this[kind === 'action' ? 'hookAction' : 'hookMutation'](type, table[type])
    }
    subtree(findModule(store, path)).forEach((mounted) => this.hookContext(mounted))
  }

  unhook(): void {
    this.rebuilt.undoAll()
  }

  /** Each handler is recorded however it is called. Returns them as they were. */
  private wrapEach(
    handlers: Method[],
    record: (run: () => unknown, payload: unknown) => unknown,
  ): Method[] {
    this.rebuilt.undoFor(handlers)
    const all = [...handlers]
    for (const index of all.keys())
      this.rebuilt.onUndo(
        handlers,
        replaceMethod(
          handlers,
          index,
          (handler) => (payload) => record(() => handler(payload), payload),
        ),
      )
    return all
  }

  /** When Vuex calls all the handlers of a type, they are one entry. */
  private hookMutation(type: string, handlers: Method[]): void {
    const all = this.wrapEach(handlers, (run, payload) => this.mutate(type, payload, run))
    if (all.length < 2) return
    const together: Method = (payload) =>
      this.mutate(type, payload, () => all.forEach((handler) => handler(payload)))
    this.rebuilt.wrap(handlers, 'forEach', (forEach, [visit]) =>
      this.calling === handlers ? (visit as Method)(together) : forEach(),
    )
  }

  private hookAction(type: string, handlers: Method[]): void {
    const all = this.wrapEach(handlers, (run, payload) => {
      const isDispatched = this.calling === handlers
      const result = this.act(type, payload, () => this.start(run))
      // Whoever else calls a handler must get a real promise.
      return isDispatched || !(result instanceof Promise) ? result : result.then()
    })
    if (all.length < 2) return
    // Vuex gets the handlers' own promises, and handles their rejection.
    const together: Method = (payload) => {
      let results: unknown[] = []
      const startAll = (): unknown =>
        Promise.all(
          (results = all.map((handler) => Promise.resolve(this.start(() => handler(payload))))),
        )
      ;(this.act(type, payload, startAll) as Promise<unknown>).catch(() => {})
      return results
    }
    this.rebuilt.wrap(handlers, 'map', (map, [visit]) =>
      this.calling === handlers ? (visit as Method)(together) : map(),
    )
  }

  private hookContext({ module: { context }, path, prefix }: Mounted): void {
    this.rebuilt.undoFor(context)
    for (const [kind, method] of METHODS) {
      const original = context[method]
      const call: Method = (...args) =>
        this.call(kind, path, prefix, () => original(...args), args, true)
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

  private pass(run: () => unknown): unknown {
    this.passing = false
    return run()
  }

  private call(
    kind: CallKind,
    from: ModulePath,
    prefix: string,
    run: () => unknown,
    args: unknown[],
    local = false,
  ): unknown {
    const { journal, travel } = this.hooks
    const [first] = args
    const [path, payload, options] =
      isObject(first) && first.type ? [first.type, first, args[1]] : args
    if (typeof path !== 'string') return run()
    const root = isObject(options) && !!options.root
    const type = root ? path : prefix + path
    if (travel.replaying && kind === 'action') return new Promise(() => {})
    return travel.inPresent(() => {
      const handlers = this.store[`_${kind}s`][type]
      const { calling } = this
      journal.origin(from, path, root)
      this.calling = handlers
      try {
        if (!handlers) journal.miss(kind, type, payload)
        else if (travel.replaying) return handlers.forEach((handler) => handler(payload))
        this.passing = local
        return run()
      } finally {
        this.passing = false
        this.calling = calling
        journal.origin()
      }
    })
  }

  private mutate(type: string, payload: unknown, run: () => unknown): void {
    const { journal, travel } = this.hooks
    if (travel.diverts) return travel.inPresent(() => this.mutate(type, payload, run))
    this.passing = false
    journal.beginMutation(type, payload)
    let thrown
    try {
      run()
    } catch (error) {
      thrown = { error }
      throw error
    } finally {
      journal.end(thrown)
    }
  }

  private act(type: string, payload: unknown, run: () => unknown): unknown {
    const { journal, travel } = this.hooks
    this.passing = false
    return travel.inPresent(() => journal.action(type, payload, run))
  }

  private start(run: () => unknown): unknown {
    this.starting = true
    try {
      return run()
    } finally {
      this.starting = false
    }
  }
}
