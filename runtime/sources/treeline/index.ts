/** Our own store, through its observer. Only types come from the store, as this may be injected. */
import type { AssetInfo, ModuleInfo } from '../../../model/format/modules'
import { attempt } from '../../../model/attempt'
import type { Fields } from '../../objects'
import { unregisteringAwaited } from '../../recorder/awaited'
import type { Hooks, SetMounted, Source } from '../../recorder/source'
import type { Core } from '../../store/core'
import type { Asset, ModuleNode } from '../../store/modules/module'
import type { Observer } from '../../store/observer'
import { peekGetter, runGetter } from '../getters'
import { setData } from '../root'

function describeAsset(asset: Asset): AssetInfo {
  const { module, kind, name, type, root } = asset
  const info: AssetInfo = { kind, name, type }
  if (root) info.root = true
  if (kind === 'getter' && module.core.getters.byType[type]?.asset !== asset) info.shadowed = true
  if (!root && module.scope.prefix === undefined) {
    info.names = [name]
    for (let { scope } = module; scope.parent; scope = scope.parent)
      info.names.push(scope.outerName(info.names.at(-1)!, kind))
  }
  return info
}

function describeModule(module: ModuleNode): ModuleInfo {
  const info: ModuleInfo = { path: module.path, assets: module.assets.map(describeAsset) }
  const { naming } = module.scope
  if (module.parent && module.opensScope)
    info.scope = typeof naming === 'string' ? { prefix: naming } : { function: true }
  if (module.dynamic) info.dynamic = true
  return info
}

const describe = (module: ModuleNode): ModuleInfo[] =>
  module.mounted ? module.subtree().map(describeModule) : []

const mounters = new WeakMap<ModuleNode, SetMounted>()

function mounterOf(module: ModuleNode): SetMounted {
  const { core, parent, key } = module
  const setMounted: SetMounted = (mounted) => {
    const rival = parent!.children?.[key]
    if (!parent!.mounted || (rival === module) === mounted) return () => {}
    if (rival) core.setMounted(rival, false)
    if (mounted) core.setMounted(module, true)
    return () => {
      if (mounted) core.setMounted(module, false)
      if (rival) core.setMounted(rival, true)
    }
  }
  if (!mounters.has(module)) mounters.set(module, setMounted)
  return mounters.get(module)!
}

export function treelineSource(core: Core): Source {
  const observe = ({ journal, travel, getters }: Hooks): Observer => ({
    get inPast() {
      return travel.diverts
    },
    get muted() {
      return travel.muted
    },
    get replaying() {
      return travel.replaying
    },
    inPresent: (work) => travel.inPresent(work),
    origin: (module, path, root) => journal.origin(module?.path, path, root),
    beginMutation: (type, payload) => journal.beginMutation(type, payload),
    endMutation: (thrown) => journal.end(thrown),
    action: (type, payload, run) => journal.action(type, payload, run) as Promise<unknown>,
    caused: (call) => journal.caused(call as () => unknown) as typeof call,
    miss: (kind, type, payload) => journal.miss(kind, type, payload),
    change(change, work) {
      if (!('node' in change)) return journal.change(change, work)
      const { kind, node } = change
      const moves = kind !== 'update' && {
        setMounted: mounterOf(node),
        initialState: node.firstState,
      }
      journal.change(
        {
          kind: 'module',
          change: kind,
          module: node.path,
          describe: () => describe(node),
          ...moves,
        },
        work,
      )
    },
    unregisterLoaded(path) {
      const parent = path
        .slice(0, -1)
        .reduce((state, key) => state?.[key] as Fields, core.holder.data as Fields | undefined)
      const change = unregisteringAwaited(path, parent?.[path.at(-1)!])
      if (change) journal.change(change, () => core.allow(() => delete parent![path.at(-1)!]))
      return !!change
    },
    runGetter(getter) {
      return runGetter(getters, getter.asset.type, getter.computed!, () => getter.run())
    },
    getterMissed: (path) => getters.getterMissed(path),
  })

  return {
    kind: 'treeline',
    lacks: {},
    holder: () => core.holder,
    watch: () =>
      core.store.watch(
        (state) => state,
        () => {},
      ),
    root: () => core.rawHolder.data,
    setRoot: (state) => setData(core.holder, state),
    shallowReactive: core.shallowReactive,
    allowWrites: (write) => core.allow(write),
    modules: () => describe(core.root),
    hasModule: (path) => !!core.root.find(path),
    storeOf: () => core.store,
    connect(hooks) {
      core.observer = observe(hooks)
      for (const [type, { computed }] of Object.entries(core.getters.byType))
        if (computed) hooks.getters.add(type, computed)
      return () => (core.observer = undefined)
    },
    call: (kind, from, path, payload, root) =>
      core
        .contextOf(core.root.find(from)!)
        [kind === 'action' ? 'dispatch' : 'commit'](path, payload, { root }),
    runMutation(type, payload) {
      if (core.mutation.has(type)) core.bound.commit(type, payload)
      return core.mutation.has(type)
    },
    readGetter(type, run) {
      const getter = core.getters.byType[type]
      if (!getter) return { status: 'unknown' }
      const ran = run && attempt(() => getter.read())
      if (ran && 'error' in ran) return { status: 'fresh', last: ran }
      const known = peekGetter(getter.computed)
      return ran && !known.last ? { status: 'fresh', last: ran } : known
    },
    firstArgument: 1,
    handlersOf: (kind, type) =>
      (core[kind].byType[type] ?? [])
        .flatMap(({ module }) => module?.assets ?? [])
        .flatMap((asset) => (asset.kind === kind && asset.type === type ? asset.handler : [])),
    qualify: (path, kind, name) => core.root.find(path)?.scope.qualify(name, kind),
  }
}
