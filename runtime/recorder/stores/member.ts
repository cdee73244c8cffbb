/** One store of a recorder. It translates between the store's own module paths and the recording's. */
import { movedModule, type ModuleInfo, type ModulePath } from '../../../model/format/modules'
import type { StoreInfo } from '../../../model/format/stores'
import type { Journal } from '../capture/journal'
import { seesAwaiters } from '../context/call-sites'
import type { CallLog, Hooks, Source, StoreChange } from '../source'
import type { GetterIds } from './getter-ids'

const ROOT: ModulePath = Object.freeze([])

const NO_AWAITERS =
  'This browser does not say which action is running after an await, so later writes stand by themselves.'

export type RecorderHooks = Hooks & { journal: Journal }

export class Member {
  readonly info: StoreInfo
  /** The root state that the recorder last saw the store with. */
  root: unknown
  /** Of its root module: empty while it is the only store. */
  path = ROOT
  private paths = new WeakMap<ModulePath, ModulePath>()
  /** How the next call was written. It waits here, as another store may be called first. */
  private from: ModulePath | undefined
  private written: string | undefined
  private isRootCall: boolean | undefined

  constructor(
    readonly source: Source,
    public name: string,
    private readonly getterIds: GetterIds,
  ) {
    const { kind, lacks } = source
    // A store with no mutations has no context to carry a cause, so only the engine's stack can.
    const isBlind = lacks.mutations && !seesAwaiters()
    this.info = { kind, lacks: isBlind ? { ...lacks, asyncCauses: NO_AWAITERS } : lacks }
    this.root = source.root()
  }

  /** From now on, its modules lie under this name. */
  moveUnder(name: string): void {
    this.path = [(this.name = name)]
    this.paths = new WeakMap()
  }

  /** The recording's path for one of the store's. Entries share it. */
  readonly outer = (path: ModulePath): ModulePath => {
    if (this.path === ROOT) return path
    if (!this.paths.has(path)) this.paths.set(path, [...this.path, ...path])
    return this.paths.get(path)!
  }

  inner(path: ModulePath): ModulePath {
    return path.slice(this.path.length)
  }

  holds(path: ModulePath | undefined): boolean {
    return this.path === ROOT || path?.[0] === this.name
  }

  readonly describe = (own: ModuleInfo): ModuleInfo => {
    const assets = this.getterIds.addTo(own.assets, this)
    if (this.path === ROOT) return own
    const module = Object.assign(movedModule(own, this.outer), { assets })
    return own.path.length ? module : Object.assign(module, { store: this.info })
  }

  origin(from?: ModulePath, path?: string, root?: boolean): void {
    this.from = from
    this.written = path
    this.isRootCall = root
  }

  /** Starts reporting. The function returned undoes all that this changed in the store. */
  connect(hooks: RecorderHooks): () => void {
    const { getters } = hooks
    const idOf = (type: string): string => this.getterIds.idOf(this, type)
    return this.source.connect({
      ...hooks,
      journal: this.callLog(hooks),
      getters: {
        add: (type, computed) => getters.add(idOf(type), computed),
        run: (type, computed, work) => getters.run(idOf(type), computed, work),
        getterMissed: (path) => getters.getterMissed(path),
      },
    })
  }

  private callLog({ journal, travel }: RecorderHooks): CallLog {
    const calling = (): Journal => {
      journal.origin(this.outer(this.from ?? ROOT), this.written, this.isRootCall)
      this.origin()
      return journal
    }
    const isOwn = (from: ModulePath | undefined): boolean => this.holds(from)
    return {
      get actionOnStack() {
        return journal.actionFrom(isOwn)
      },
      origin: (from, path, root) => this.origin(from, path, root),
      beginMutation: (type, payload) => calling().beginMutation(type, payload),
      action: (type, payload, run) => calling().action(type, payload, run),
      miss: (wanted, type, payload) => calling().miss(wanted, type, payload),
      change: (change, work) => {
        // Whoever registers a module that the store lacks cannot do without it.
        const isNew = change.change === 'register' && !this.source.hasModule(change.module!)
        const endWork = isNew ? travel.beginWork() : undefined
        try {
          return journal.change(this.moved(change), work)
        } finally {
          endWork?.()
        }
      },
      beginChange: (change) => journal.beginChange(this.moved(change)),
      mark: () => journal.mark(),
      end: (thrown) => journal.end(thrown),
      earlyEnd: () => journal.earlyEnd(),
      caused: (call) => journal.caused(call),
      addToBaseline: () => journal.addToBaseline(),
      warn: (message) => journal.warn(message),
    }
  }

  private moved({ module, describe, ...change }: StoreChange): StoreChange {
    return {
      ...change,
      ...(module && { module: this.outer(module) }),
      ...(describe && { describe: () => describe().map(this.describe) }),
    }
  }
}
