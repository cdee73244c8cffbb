/** The stores of a Pinia that is being recorded, from their creation to their disposal. */
import type { ModuleInfo, ModulePath } from '../../../model/format/modules'
import type { Hooks, SetMounted, StoreChange } from '../../recorder/source'
import { rawOf } from '../../vue/marks'
import { followGetter } from '../getters'
import { Patching, type Method, type Undo } from '../../replace'
import { Actions } from './actions'
import { rememberBindings, standInFor } from './bindings'
import { followCache, hideCache } from './colada'
import { Creations } from './creation'
import { followPlainObjects, followReactiveKeys, PrivateState } from './hidden-state'
import { rememberUpdate } from './hot-update'
import { Patches } from './patches'
import {
  describeStore,
  gettersOf,
  isReady,
  splitType,
  stateOf,
  type Pinia,
  type PiniaStore,
  type PluginContext,
} from './store'

interface Followed {
  actions: Actions
  patches: Patches
  hidden: PrivateState
}

const followReset = ({ actions, patches }: Followed): void =>
  patches.followReset(actions.functions.has('$reset'))

export class Stores {
  readonly byId = new Map<string, PiniaStore>()
  private readonly followed = new WeakMap<PiniaStore, Followed>()
  private readonly revivers = new WeakMap<PiniaStore, SetMounted>()
  private readonly lastUpdates = new WeakMap<PiniaStore, () => void>()
  /** Descriptions share these lists, so a use that is found later shows in all of them. */
  private readonly uses = new Map<string, ModulePath[]>()
  private readonly patching = new Patching()
  private hooks!: Hooks
  private creations!: Creations
  private isFirst = true

  constructor(private readonly pinia: Pinia) {
    for (const [id, store] of pinia._s) if (isReady(store)) this.byId.set(id, store)
    this.byId.forEach(hideCache)
  }

  connect(hooks: Hooks): () => void {
    this.hooks = hooks
    this.creations = new Creations(this.pinia, hooks, this.patching, {
      describe: (store) => {
        hideCache(store)
        return { ...this.change(store, 'register'), setMounted: this.reviver(store) }
      },
      beforePlugins: ({ store, options }) => {
        this.isFirst = false
        this.byId.set(store.$id, store)
        this.follow(store).actions.learn(options?.actions)
      },
      afterPlugins: (store) => followReset(this.followed.get(store)!),
      used: (id, by) => this.noteUse(id, by ?? splitType(hooks.journal.actionOnStack ?? '')[0]),
    })
    this.byId.forEach((store) => followReset(this.follow(store)))
    return () => this.patching.undoAll()
  }

  /** Recording began as this store was passed to the plugins. */
  joinFirst({ store, options }: PluginContext): void {
    if (!this.isFirst || !this.followed.has(store)) return
    this.isFirst = false
    this.followed.get(store)!.actions.learn(options?.actions)
    this.creations.joinFirst(store)
  }

  describe(store: PiniaStore): ModuleInfo {
    return describeStore(store, this.usesOf(store.$id))
  }

  functionOf(type: string): Method | undefined {
    const [id, name] = splitType(type)
    return this.followed.get(this.byId.get(id)!)?.actions.functions.get(name)
  }

  writesElsewhere(actionType: string, raw: object): void {
    const [id] = splitType(actionType)
    const state = stateOf(this.pinia, id)
    if (state) this.followed.get(this.byId.get(id)!)?.hidden.consider(raw, state)
  }

  /** A load must find what a store keeps behind its writable computeds. */
  findHiddenState(): void {
    for (const [id, store] of this.byId) {
      const state = stateOf(this.pinia, id)
      if (state) this.followed.get(store)?.hidden.findBehindSetters(state)
    }
  }

  updateAgain(id: string): void {
    const store = this.byId.get(id)
    if (store) this.update(store, this.lastUpdates.get(store)!)
  }

  private usesOf(id: string): ModulePath[] {
    if (!this.uses.has(id)) this.uses.set(id, [])
    return this.uses.get(id)!
  }

  private noteUse(id: string, by: string): void {
    if (!by || by === id || this.usesOf(by).some(([each]) => each === id)) return
    this.usesOf(by).push([id])
    if (this.byId.has(by)) this.hooks.state.resend()
  }

  private change(store: PiniaStore, change: StoreChange['change']): StoreChange {
    const { $id } = store
    const describe = (): ModuleInfo[] =>
      this.byId.get($id) === store ? [this.describe(store)] : []
    return { kind: 'module', change, module: [$id], describe }
  }

  private follow(store: PiniaStore): Followed {
    const { hooks, patching } = this
    const raw = rawOf(store)
    const onUndo = (undo: Undo): void => patching.onUndo(raw, undo)
    const followed = {
      actions: new Actions(store, hooks, onUndo),
      patches: new Patches(store, hooks, patching, () => this.creations.isBeingMade(raw.$id)),
      hidden: new PrivateState(store, hooks, onUndo),
    }
    this.followed.set(store, followed)
    this.followState(store)
    patching.wrap(raw, '$dispose', (run) => hooks.travel.inPresent(() => this.dispose(store, run)))
    if (typeof raw._hotUpdate === 'function')
      patching.wrap(raw, '_hotUpdate', (run) =>
        hooks.travel.inPresent(() => this.update(store, run)),
      )
    return followed
  }

  /** What a hot update replaces. Its changes are kept under the reactive store, apart from the raw one's. */
  private followState(store: PiniaStore): void {
    const state = stateOf(this.pinia, store.$id)
    if (state) followReactiveKeys(store, state, this.hooks)
    if (state) followPlainObjects(store, state, this.hooks)
    if (state) this.patching.onUndo(store, followCache(store, state, this.hooks))
    if (state) this.patching.onUndo(store, this.followed.get(store)!.hidden.followSetters(state))
    for (const [name, computed] of gettersOf(store))
      this.patching.onUndo(
        store,
        followGetter(this.hooks.getters, `${store.$id}/${name}`, computed),
      )
  }

  private update(store: PiniaStore, run: () => void): void {
    this.hooks.journal.change(
      { ...this.change(store, 'update'), setMounted: rememberBindings(store) },
      () => {
        this.patching.undoFor(store)
        run()
      },
    )
    this.lastUpdates.set(store, rememberUpdate(this.pinia, store))
    this.followed.get(store)!.actions.learn()
    this.followState(store)
  }

  private dispose(store: PiniaStore, run: () => unknown): unknown {
    const change = {
      ...this.change(store, 'unregister'),
      setMounted: this.reviver(store),
      onlyInPast: true,
    } as const
    return this.hooks.journal.change(change, () => {
      this.byId.delete(store.$id)
      this.uses.delete(store.$id)
      for (const owner of [store, rawOf(store)]) this.patching.undoFor(owner)
      return run()
    })
  }

  /** Components hold on to the store that they were given, so a later one of the same id shows this one's state. */
  private reviver(store: PiniaStore): SetMounted {
    const { $id } = store
    const revive: SetMounted = () => {
      const later = this.byId.get($id)
      if (later) return standInFor(later, store)
      const lists = [this.byId, this.pinia._s]
      lists.forEach((list) => list.set($id, store))
      return () => lists.forEach((list) => list.delete($id))
    }
    if (!this.revivers.has(store)) this.revivers.set(store, revive)
    return this.revivers.get(store)!
  }
}
