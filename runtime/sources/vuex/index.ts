/** Vuex 4 as published. */
import type { ModulePath } from '../../../model/format/modules'
import { attempt } from '../../../model/attempt'
import type { Fields } from '../../objects'
import { unregisteringAwaited } from '../../recorder/awaited'
import type { Hooks, SetMounted, Source, StoreChange } from '../../recorder/source'
import { Patching } from '../../replace'
import { rawOf } from '../../vue/marks'
import { setData } from '../root'
import { Calls } from './calls'
import { cachesGetters, Getters } from './getters'
import { guardSubscribers } from './subscribers'
import { describeModules, findModule, handlersOf, type VuexModule, type VuexStore } from './store'

const UNCACHED = 'Before version 4.1, Vuex runs a getter at each read'

function connect(store: VuexStore, hooks: Hooks, getters: Getters): () => void {
  const { journal, travel } = hooks
  const patching = new Patching()
  const calls = new Calls(store, hooks, patching)
  const hotUpdate = store.hotUpdate.bind(store)
  const mounters = new WeakMap<VuexModule, SetMounted>()
  let depth = 0
  guardSubscribers(store, hooks, patching)
  getters.follow()
  patching.onUndo(store, () => getters.release())

  /** With `added`, the work only adds that module to Vuex's tables. */
  function rebuilding<Result>(work: () => Result, added?: ModulePath): Result {
    if (!added && depth++ === 0) calls.unhook()
    try {
      return work()
    } finally {
      if (!added) depth--
      if (depth === 0 && patching.active) {
        calls.hook(added)
        getters.follow()
      }
    }
  }

  function mounterOf(path: ModulePath, module: VuexModule): SetMounted {
    const key = path.at(-1)!
    const siblings = findModule(store, path.slice(0, -1))!.module._children
    const put = (child: VuexModule | undefined): void => {
      if (child) siblings[key] = child
      else delete siblings[key]
      // An empty update makes Vuex build its tables again from the module tree.
      rebuilding(() => hotUpdate({}))
    }
    const setMounted: SetMounted = (mounted) => {
      const rival = siblings[key]
      if ((rival === module) === mounted) return () => {}
      put(mounted ? module : undefined)
      return () => put(rival)
    }
    if (!mounters.has(module)) mounters.set(module, setMounted)
    return mounters.get(module)!
  }

  function changeModules(
    change: NonNullable<StoreChange['change']>,
    where: unknown,
    run: () => unknown,
  ): unknown {
    if (typeof where !== 'string' && !Array.isArray(where)) return run()
    const path: ModulePath = [where].flat().map(String)
    return travel.inPresent(() => {
      const before = findModule(store, path)?.module
      if (change === 'unregister' && !before) {
        const state = path.reduce((each, key) => (each as Fields)?.[key], store._state.data)
        const awaited = unregisteringAwaited(path, state)
        return awaited ? journal.change(awaited, () => rebuilding(run)) : run()
      }
      const what: StoreChange = {
        kind: 'module',
        change,
        module: path,
        describe: () => describeModules(store, path),
      }
      return journal.change(what, (add) => {
        try {
          return rebuilding(run, change === 'register' ? path : undefined)
        } finally {
          const after = findModule(store, path)?.module
          const module = after === before ? undefined : (after ?? before)
          add({
            setMounted: module && mounterOf(path, module),
            initialState: module?.state,
          })
        }
      })
    })
  }

  patching.wrap(store, 'registerModule', (run, [path]) => changeModules('register', path, run))
  patching.wrap(store, 'unregisterModule', (run, [path]) => changeModules('unregister', path, run))
  patching.wrap(store, 'hotUpdate', (run) => changeModules('update', [], run))
  patching.wrap(store, 'replaceState', (run) =>
    travel.inPresent(() => journal.change({ kind: 'replace' }, run)),
  )
  return () => patching.undoAll()
}

export function vuexSource(store: VuexStore): Source {
  let getters: Getters

  function allowWrites(write: () => void): void {
    const was = store._committing
    store._committing = true
    try {
      write()
    } finally {
      store._committing = was
    }
  }

  return {
    kind: 'vuex',
    lacks: {
      relativePaths:
        'Vuex has no relative paths. This one would work with the vuex-treeline store.',
      ...(!cachesGetters(store) && {
        getterValues: `${UNCACHED}, so a value shows only when you run its getter.`,
        getterRuns: `${UNCACHED}, so its runs are not recorded.`,
      }),
    },
    holder: () => store._state,
    watch: () =>
      store.watch(
        (state) => state,
        () => {},
      ),
    root: () => rawOf(rawOf(store._state).data),
    setRoot: (state) => setData(store._state, state),
    allowWrites,
    modules: () => describeModules(store, []),
    hasModule: (path) => !!findModule(store, path),
    storeOf: () => store,
    connect: (hooks) => connect(store, hooks, (getters = new Getters(store, hooks))),
    call: (kind, from, path, payload, root) =>
      findModule(store, from)!.module.context[kind === 'action' ? 'dispatch' : 'commit'](
        path,
        payload,
        { root },
      ),
    runMutation(type, payload) {
      const handlers = store._mutations[type]
      allowWrites(() => handlers?.forEach((handler) => handler(payload)))
      return !!handlers
    },
    readGetter: (type, run) =>
      run ? { status: 'fresh', last: attempt(() => store.getters[type]) } : getters.peek(type),
    firstArgument: 1,
    handlersOf: (kind, type) => handlersOf(store, kind, type),
  }
}
