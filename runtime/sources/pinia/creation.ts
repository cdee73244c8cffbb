/**
 * Makes the creation of a store one registration. Pinia has no hook that encloses it, but it always
 * takes the same steps: it asks whether the store exists, runs its setup in the Pinia's scope, passes
 * it to each plugin, and gets it.
 */
import type { Hooks, StoreChange } from '../../recorder/source'
import type { Method, Patching } from '../../replace'
import {
  isHotCopy,
  isReady,
  rootOf,
  stateOf,
  type Pinia,
  type PiniaStore,
  type PluginContext,
} from './store'

export interface CreationEvents {
  /** What its registration is to say. */
  describe(store: PiniaStore): StoreChange
  beforePlugins(context: PluginContext): void
  afterPlugins(store: PiniaStore): void
  /** The app has asked for a store, during the setup of `by` if that is given. */
  used(id: string, by: string | undefined): void
}

interface Creation {
  id: string
  step: 'setup' | 'plugins' | 'made'
  /** Its state did not exist before. */
  isNew?: boolean
  /** False while a call that a plugin made is still open. */
  endEntry?(): boolean
  endWork?(): void
}

export class Creations {
  private readonly open: Creation[] = []

  constructor(
    private readonly pinia: Pinia,
    private readonly hooks: Pick<Hooks, 'journal' | 'travel'>,
    patching: Patching,
    private readonly events: CreationEvents,
  ) {
    const { _s: stores } = pinia
    patching.wrap(stores, 'has', (has, [id]) => has() || (this.begin(id as string), false))
    patching.wrap(pinia._e, 'run', (run) => this.runSetup(run))
    patching.wrap(pinia._p, 'forEach', (forEach, [visit]) =>
      this.runPlugins(forEach, visit as Method),
    )
    patching.wrap(stores, 'get', (get, [id]) => (this.got(id as string), get()))
    // Recording begins with the first store to reach the plugins, which another's setup may have asked for.
    for (const [id, store] of stores) if (!isReady(store)) this.push({ id, step: 'setup' })
  }

  isBeingMade(id: string): boolean {
    return this.open.some((creation) => creation.id === id && creation.step !== 'setup')
  }

  /** Recording began among this store's plugins. What the later ones give it is part of the first state. */
  joinFirst(store: PiniaStore): void {
    const { journal } = this.hooks
    this.events.used(store.$id, this.open.at(-1)?.id)
    this.push({
      id: store.$id,
      step: 'made',
      endEntry: () => {
        this.events.afterPlugins(store)
        journal.addToBaseline()
        return true
      },
    })
  }

  private push(creation: Creation): Creation {
    this.open.push(creation)
    // Its setup may throw.
    queueMicrotask(() => this.end(creation))
    return creation
  }

  private begin(id: string): void {
    if (isHotCopy(id)) return
    const endWork = this.hooks.travel.beginWork()
    this.hooks.journal.mark()
    this.push({ id, step: 'setup', isNew: !(id in rootOf(this.pinia)), endWork })
  }

  /** Pinia gives a setup store an empty state first. It is kept back, as setup may make entries of its own. */
  private runSetup(run: () => unknown): unknown {
    const creation = this.open.at(-1)
    if (!creation?.isNew || creation.step !== 'setup') return run()
    const { id } = creation
    const root = rootOf(this.pinia)
    const state = root[id]
    creation.isNew = false
    delete root[id]
    try {
      return run()
    } catch (error) {
      this.end(creation)
      throw error
    } finally {
      if (state) this.pinia.state.value[id] ??= state
    }
  }

  private runPlugins(run: () => unknown, visit: Method): unknown {
    let creation: Creation | undefined
    // Whatever else goes through the list is given a plugin that does nothing.
    visit((context?: PluginContext) => void (creation = context?.store && this.register(context)))
    try {
      return run()
    } catch (error) {
      if (creation) this.end(creation)
      throw error
    } finally {
      if (creation) creation.step = 'made'
    }
  }

  private register(context: PluginContext): Creation | undefined {
    const { pinia, hooks, events } = this
    const { store } = context
    const id = store.$id
    if (isHotCopy(id)) return undefined
    const creation =
      this.open.findLast((each) => each.id === id) ?? this.push({ id, step: 'setup' })
    const [root, state] = [rootOf(pinia), stateOf(pinia, id)]
    const end = hooks.journal.beginChange({
      ...events.describe(store),
      owns: ({ target, key }) => target.raw === state || (target.raw === root && key === id),
    })
    creation.step = 'plugins'
    creation.endEntry = () => end() && (events.afterPlugins(store), true)
    events.beforePlugins(context)
    return creation
  }

  private got(id: string): void {
    const creation = this.open.at(-1)
    if (creation?.id === id && creation.step === 'made') this.end(creation)
    const user = this.open.at(-1)
    this.events.used(id, user?.step === 'setup' ? user.id : undefined)
  }

  private end(creation: Creation): void {
    if (!this.open.includes(creation) || creation.endEntry?.() === false) return
    this.open.splice(this.open.indexOf(creation), 1)
    creation.endWork?.()
  }
}
