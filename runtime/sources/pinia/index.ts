/** A Pinia, with each of its stores as a module. */
import type { AssetInfo, ModuleInfo } from '../../../model/format/modules'
import { attempt } from '../../attempt'
import type { Fields } from '../../objects'
import type { Hooks, Source } from '../../recorder/source'
import { peekComputed } from '../../vue/computed'
import { isComputed, rawOf } from '../../vue/marks'
import { readRef } from '../../vue/refs'
import { Patching, type Method } from '../patching'
import { rememberBindings } from './bindings'

type PiniaStore = Fields & { $id: string }

export interface Pinia {
  state: { value: object }
  _s: Map<string, PiniaStore>
  _p: ((context: { store: PiniaStore }) => void)[]
}

function assetsOf(store: PiniaStore): AssetInfo[] {
  const assets = Object.entries(Object.getOwnPropertyDescriptors(rawOf(store))).flatMap(
    ([name, { value }]): AssetInfo[] => {
      const kind = typeof value === 'function' ? 'action' : isComputed(value) ? 'getter' : undefined
      return kind && name[0] !== '$' && name !== '_hotUpdate'
        ? [{ kind, name, type: `${store.$id}/${name}` }]
        : []
    },
  )
  return [{ kind: 'mutation', name: '$patch', type: `${store.$id}/$patch` }, ...assets]
}

const describe = (store: PiniaStore): ModuleInfo => ({
  path: [store.$id],
  scope: { prefix: `${store.$id}/` },
  dynamic: true,
  assets: assetsOf(store),
})

/** Several arguments are one payload. This marks such a list, so that it can be spread again. */
class Arguments extends Array {}

const payloadOf = (args: unknown[]): unknown => (args.length > 1 ? Arguments.from(args) : args[0])

export function piniaSource(pinia: Pinia): Source {
  const stores = new Map<string, PiniaStore>()
  const root = (): unknown => rawOf(readRef(pinia.state))
  const patching = new Patching()
  let hooks: Hooks
  /** The newest entry that subscribers have heard of, for as long as travel may wake them. */
  let heard: number | undefined
  let waking = 0

  function find(type: string): [PiniaStore | undefined, string] {
    const slash = type.lastIndexOf('/')
    return [stores.get(type.slice(0, slash)), type.slice(slash + 1)]
  }

  const describer = (store: PiniaStore) => (): ModuleInfo[] =>
    stores.has(store.$id) ? [describe(store)] : []

  function watch(store: PiniaStore): void {
    const { journal, travel } = hooks
    const raw = rawOf(store)
    const { $id } = raw
    const module = [$id]
    for (const { kind, name, type } of assetsOf(store)) {
      if (kind !== 'action') continue
      patching.wrap(raw, name, (run, ...args) =>
        travel.inPresent(() => journal.action(type, payloadOf(args), () => run(...args), true)),
      )
    }
    patching.wrap(raw, '$patch', (run, change) =>
      travel.inPresent(() => {
        journal.beginMutation(`${$id}/$patch`, change)
        const result = attempt(() => run(change))
        journal.end('error' in result ? result : undefined)
        if ('error' in result) throw result.error
      }),
    )
    const isMuted = (): boolean =>
      patching.active && (hooks.mode.is === 'past' || (waking > 0 && journal.mark() === heard))
    // One for each subscriber, as Pinia ignores a second subscription of the same function.
    const muffled = new WeakMap<object, Method>()
    patching.wrap(raw, '$subscribe', (run, given, options) => {
      const subscriber = given as Method
      if (!muffled.has(subscriber))
        muffled.set(subscriber, (...args) => isMuted() || subscriber(...args))
      return run(muffled.get(subscriber), options)
    })
    patching.wrap(raw, '$dispose', (run) =>
      travel.inPresent(() =>
        journal.change(
          { kind: 'module', change: 'unregister', module, describe: describer(store) },
          () => {
            stores.delete($id)
            patching.undoFor(raw)
            return run()
          },
        ),
      ),
    )
    if (typeof raw._hotUpdate !== 'function') return
    patching.wrap(raw, '_hotUpdate', (run, next) =>
      travel.inPresent(() =>
        journal.change(
          {
            kind: 'module',
            change: 'update',
            module,
            describe: describer(store),
            setMounted: rememberBindings(store),
          },
          () => {
            patching.undoFor(raw)
            run(next)
            watch(store)
          },
        ),
      ),
    )
  }

  function arrive(store: PiniaStore): void {
    const { $id } = store
    // A hot update makes a store of this name to copy from.
    if (stores.get($id) === store || $id.startsWith('__hot:')) return
    const { journal, travel } = hooks
    const states = root() as Fields
    const state = states[$id]
    // Pinia has put the state in already. In the past, it is moved to the present.
    const moved = hooks.mode.is === 'past' && state !== undefined
    if (moved) delete (pinia.state.value as Fields)[$id]
    travel.inPresent(() =>
      journal.change(
        {
          kind: 'module',
          change: 'register',
          module: [$id],
          describe: describer(store),
          owns: ({ target, key }) => target.raw === states && key === $id,
        },
        () => {
          if (moved) (pinia.state.value as Fields)[$id] = state
          stores.set($id, store)
        },
      ),
    )
    watch(store)
  }

  pinia._s.forEach((store, id) => stores.set(id, store))

  return {
    kind: 'pinia',
    lacks: {
      relativePaths: 'Pinia has no relative paths.',
      mutations: 'Pinia has no mutations: state is written directly, or by $patch.',
      misses: 'In Pinia a wrong name is a TypeError, not a miss.',
      asyncCauses:
        'Pinia does not say which action is running after an await, so later writes stand by themselves.',
      getterRuns: 'Pinia does not tell when a getter runs.',
      quietTravel: 'A $subscribe callback added before recording began hears of travel.',
      replay: 'Replay runs mutations again, and Pinia has none.',
    },
    holder: () => pinia.state.value,
    root,
    setRoot(state) {
      pinia.state.value = state as object
      return () => {}
    },
    allowWrites(write) {
      if (hooks.mode.cursor === null && !hooks.journal.writing) heard = hooks.journal.mark()
      waking++
      try {
        write()
      } finally {
        // Vue runs the watchers behind $subscribe in a microtask that is queued by now.
        queueMicrotask(() => waking--)
      }
    },
    modules: () => [{ path: [], assets: [] }, ...Array.from(stores.values(), describe)],
    hasModule: (path) => path.length === 0 || (path.length === 1 && stores.has(path[0]!)),
    storeOf: ([id]) => (id === undefined ? pinia : stores.get(id)),
    connect(given) {
      hooks = given
      const plugin: Pinia['_p'][number] = ({ store }) => void (patching.active && arrive(store))
      // Pinia may be going through this list now, so the plugin joins it at the end.
      pinia._p.push(plugin)
      patching.onUndo(pinia, () => pinia._p.splice(pinia._p.indexOf(plugin), 1))
      stores.forEach((store) => watch(store))
      return () => patching.undoAll()
    },
    call(_kind, from, path, payload) {
      const [store, name] = find(from.length ? `${from[0]}/${path}` : path)
      const args = payload instanceof Arguments ? payload : payload === undefined ? [] : [payload]
      return (store![name] as Method)(...args)
    },
    addModule: (store) => arrive(store as PiniaStore),
    runMutation: () => false,
    readGetter(type, run) {
      const [store, name] = find(type)
      if (!store) return { status: 'unknown' }
      return run
        ? { status: 'fresh', last: attempt(() => store[name]) }
        : peekComputed(rawOf(store)[name] as object)
    },
    qualify: (path, _kind, name) => (path.length ? `${path[0]}/${name}` : name),
  }
}
