/** A Pinia, with each of its stores as a module. */
import { attempt } from '../../../model/attempt'
import type { Fields } from '../../objects'
import { isArguments } from '../../recorder/arguments'
import type { Source } from '../../recorder/source'
import { rawOf } from '../../vue/marks'
import { peekGetter } from '../getters'
import type { Method } from '../../replace'
import { boundObjects } from './bindings'
import {
  isReady,
  rootOf,
  splitType,
  stateOf,
  type Pinia,
  type PiniaStore,
  type PluginContext,
} from './store'
import { Stores } from './stores'

export function piniaSource(pinia: Pinia): Source {
  const stores = new Stores(pinia)
  const { byId } = stores

  function find(type: string): [PiniaStore | undefined, string] {
    const [id, name] = splitType(type)
    return [byId.get(id), name]
  }

  return {
    kind: 'pinia',
    lacks: {
      relativePaths: 'Pinia has no relative paths.',
      mutations: 'Pinia has no mutations: state is written directly, or by $patch.',
      misses: 'In Pinia a wrong name is a TypeError, not a miss.',
      replay:
        'A replay of the whole history runs mutations again, and Pinia has none. Replay one action from its menu.',
    },
    holder: () => pinia.state.value,
    watch() {
      // Not `byId`: the first store's state is taken in before the store joins that.
      const store = [...pinia._s.values()].find(isReady)
      return (store?.$subscribe as Method | undefined)?.(() => {}, {
        deep: false,
        detached: true,
      }) as () => void
    },
    sampleRef: pinia.state,
    root: () => rootOf(pinia),
    setRoot: (state) => (pinia.state.value = state as Fields),
    allowWrites: (write) => write(),
    // `$subscribe`, and the deep watcher of `pinia.state` that persists it, look a store up and list its keys.
    subscribers: (vue) =>
      [...byId.keys()].flatMap((id) => {
        const lookUp = vue.directReaders(rootOf(pinia), id)
        const list = lookUp.length ? vue.directReaders(stateOf(pinia, id) ?? {}) : []
        return lookUp.filter((effect) => list.includes(effect))
      }),
    modules: () => [
      { path: [], assets: [] },
      ...Array.from(byId.values(), (store) => stores.describe(store)),
    ],
    hasModule: (path) => path.length === 0 || (path.length === 1 && byId.has(path[0]!)),
    storeOf: ([id]) => (id === undefined ? pinia : byId.get(id)),
    makesModulesOnUse: true,
    bound: () => boundObjects(pinia, byId.values()),
    updateAgain: ([id]) => stores.updateAgain(id!),
    connect: (hooks) => stores.connect(hooks),
    joinPlugins: (context) => stores.joinFirst(context as PluginContext),
    expect: () => stores.findHiddenState(),
    writesElsewhere: (type, raw) => stores.writesElsewhere(type, raw),
    call(_kind, from, path, payload) {
      const [store, name] = find(from.length ? `${from[0]}/${path}` : path)
      if (name === '$state') return void (store!.$state = payload)
      const args = isArguments(payload) ? payload : payload === undefined ? [] : [payload]
      return (store![name] as Method)(...args)
    },
    handlersOf: (_kind, type) => [stores.functionOf(type) ?? []].flat(),
    readGetter(type, run) {
      const [store, name] = find(type)
      if (!store) return { status: 'unknown' }
      return run
        ? { status: 'fresh', last: attempt(() => store[name]) }
        : peekGetter(rawOf(rawOf(store)[name] as object))
    },
  }
}
