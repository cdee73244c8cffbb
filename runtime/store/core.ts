import { markRaw, reactive, shallowReactive, toRaw } from 'vue'
import { PROTOCOL } from '../../model/messages/messages'
import type { ActionPayload, ActionSubscribersObject, MutationPayload } from '../types/calls'
import type { LocalContext } from '../types/modules'
import type { Extension } from './modules/extensions'
import { Getters } from './getters/getters'
import { Handlers } from './calls/handlers'
import { table, type ModuleNode, type State } from './modules/module'
import type { Observer } from './observer'
import { Signals } from './signals'
import type { Store } from './store'

export type Subscriber = (mutation: MutationPayload, state: unknown) => unknown
export type ActionSubscriber = ActionSubscribersObject<ActionPayload, unknown>

let created = 0

/** A store's insides. */
export class Core {
  readonly serial = created++
  root!: ModuleNode
  readonly holder = reactive({ data: {} as State })
  readonly rawHolder = toRaw(this.holder)

  readonly getters = new Getters(this)
  readonly mutation = new Handlers()
  readonly action = new Handlers()
  /** The modules that open each namespace. Helpers use the last. */
  readonly namespaces = table<ModuleNode[]>()
  readonly namespaceSignals = new Signals()
  /** For helpers that name a module by its path. */
  readonly pathSignals = new Signals()
  readonly subStores = shallowReactive(table<LocalContext>())
  readonly extensions: Extension[] = []

  // Replaced, never changed, so that a subscriber may leave while they are being called.
  subscribers: Subscriber[] = []
  actionSubscribers: ActionSubscriber[] = []

  committing = false
  /** Strict mode's hook. */
  afterWrites: (() => void) | undefined
  observer: Observer | undefined
  /** A recorder observes only a store of its own protocol. */
  readonly protocol: number = PROTOCOL
  /** The store's own `commit` and `dispatch`, before any plugin replaced them. */
  bound!: Pick<LocalContext, 'commit' | 'dispatch'>

  constructor(readonly store: Store<unknown>) {
    markRaw(this)
  }

  /** Runs writes that strict mode allows. */
  allow(write: () => void): void {
    const was = this.committing
    this.committing = true
    try {
      write()
    } finally {
      this.committing = was
      this.afterWrites?.()
    }
  }

  // For a recorder, which imports neither Vue nor the store.
  readonly shallowReactive = shallowReactive
  setMounted!: (module: ModuleNode, mounted: boolean) => void
  contextOf!: (module: ModuleNode) => LocalContext
}
