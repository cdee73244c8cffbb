import { finish } from '../model/job'
import type { Loss } from '../model/messages/commands'
import { currentAgent, isBrowserPage, offer, pageRecorders } from './agent/window'
import { isObject, type Fields } from './objects'
import { pageOptionsOf, watchPage } from './page'
import type { RecordedEntry } from './recorder/history/entry'
import type { Hidden } from './recorder/outbound/redaction/redaction'
import { Recorder, type Finder, type RecordOptions } from './recorder/recorder'
import type { LoadOptions } from './recorder/rewrite/load'
import type { Member } from './recorder/stores/member'
import { sourceOf } from './sources'
import { isVue2Store, VUE_2 } from './sources/kind'
import { rawOf } from './vue/marks'

export interface StoreRecorder {
  /** Oldest first. */
  readonly entries: readonly RecordedEntry[]
  /** Shows the state just after an entry. 0 is the oldest state still held. The state's watchers are held, unless `watchers` is true. */
  travel(seq: number, options?: { watchers?: boolean }): void
  /** Returns to the present. */
  resume(): void
  /** The text of a recording file. */
  export(): string
  /**
   * Gives the app the state and the history in a recording file. If some of it cannot be restored,
   * it changes nothing and throws an error with `losses`. With `partial` it returns those instead,
   * as it does for secrets that were hidden by default.
   * @example recorder.load(text, { classes: [Coupon] })
   */
  load(file: string | ArrayBuffer | ArrayBufferView, options?: LoadOptions): Loss[]
  /** Returns to the present and stops. The entries stay readable. */
  stop(): void
}

/** Global, as the extension may bring a second copy of this code to the page. */
const KEY = Symbol.for('vuex-treeline.recorder.1')

/** What a stopped recorder hid, for the store's next one. */
const HIDDEN = Symbol.for('vuex-treeline.hidden.1')

export interface Attached {
  recorder: Recorder
  handle: StoreRecorder
  member: Member
  /** Set while the store is in another's recorder only for the extension's sake. */
  leave?(): void
}

export function attachedTo(store: unknown): Attached | undefined {
  const attached = isObject(store) ? (store[KEY] as Attached | undefined) : undefined
  return attached?.recorder.stopped ? undefined : attached
}

/** Passes on what the recorder hid. A store that has no rules and no secrets is left with no mark. */
function unmark(store: object, { redaction }: Recorder): void {
  Reflect.deleteProperty(store, KEY)
  const value = redaction.hidden()
  if (value) Object.defineProperty(store, HIDDEN, { value, configurable: true })
}

function inheritRules(store: Fields, recorder: Recorder): void {
  // One that stopped by a fault has not passed them on.
  const last = (store[KEY] as Attached | undefined)?.recorder.redaction
  const hidden = last?.hidden() ?? (store[HIDDEN] as Hidden | undefined)
  if (hidden) recorder.redact(hidden)
}

let unnamed = 0

/** A page that makes a store for each widget would keep them all alive. Any more get recorders of their own. */
const MOST_STORES = 32

function handleOf(recorder: Recorder, stores: object[]): StoreRecorder {
  return {
    get entries() {
      recorder.journal.mark()
      return recorder.history.rows
    },
    travel: (seq, options) => recorder.travelTo(seq, { watchers: options?.watchers === true }),
    resume: () => recorder.travel.goTo(null),
    export: () => recorder.export(),
    load: (file, loadOptions) => finish(recorder.load(file, loadOptions)),
    stop() {
      recorder.stop()
      for (const store of stores) {
        const last = (store as Fields)[KEY] as Attached | undefined
        if (last?.recorder.stopped) unmark(store, last.recorder)
      }
    },
  }
}

function start(first: object, options: RecordOptions, finder: Finder | undefined): void {
  const name = options.name ?? (!finder && unnamed++ ? `store ${unnamed}` : 'store')
  const recorder = new Recorder(sourceOf(first), name)
  const stores: object[] = []
  const handle = handleOf(recorder, stores)
  function mark(store: object, member: Member): void {
    inheritRules(store as Fields, recorder)
    stores.push(store)
    Object.defineProperty(store, KEY, { value: { recorder, handle, member }, configurable: true })
  }
  function dismiss(store: object): void {
    recorder.remove(attachedTo(store)!.member)
    stores.splice(stores.indexOf(store), 1)
    unmark(store, recorder)
    currentAgent()?.announce()
  }
  try {
    mark(first, recorder.stores.members[0]!)
    recorder.configure(options)
  } catch (error) {
    handle.stop()
    throw error
  }
  if (finder)
    recorder.admit = (store, wanted, by) => {
      const source = sourceOf(store)
      const fits = (by === 'extension' || finder === 'app') && stores.length < MOST_STORES
      if (!fits || !recorder.tracker.vue.serves(source)) return false
      mark(store, recorder.add(source, wanted))
      if (by !== finder) attachedTo(store)!.leave = () => dismiss(store)
      currentAgent()?.announce()
      return true
    }
  offer(recorder)
}

function recordFor(
  finder: Finder | undefined,
  store: object,
  options: RecordOptions,
): StoreRecorder {
  const raw = rawOf(store)
  const { name } = options
  if (name !== undefined && typeof name !== 'string')
    throw new TypeError(`name must be a string, but is ${typeof name}.`)
  const page = options.page === undefined ? undefined : pageOptionsOf(options.page)
  const known = attachedTo(raw)
  if (
    known ||
    (finder && pageRecorders().some(({ admit }) => admit?.(raw, name ?? 'store', finder)))
  )
    attachedTo(raw)!.recorder.configure(options)
  else start(raw, options, finder)
  const { recorder, handle, member } = attachedTo(raw)!
  if (known) known.leave = undefined
  if (known && name !== undefined) recorder.rename(member, name)
  if (options.page !== undefined) watchPage(recorder, 'app', page, raw)
  return handle
}

/**
 * Starts recording a store by itself, or applies these options to the recorder that it has.
 * @example const recorder = record(store, { name: 'shop', redact: ['auth.token'] })
 */
export function record(store: object, options: RecordOptions = {}): StoreRecorder {
  return recordFor(undefined, store, options)
}

/** As `record`, but in a browser the store joins the page's recorder. */
export function recordInPage(
  store: object,
  options: RecordOptions = {},
  finder: Finder = 'app',
): StoreRecorder {
  return recordFor(isBrowserPage() ? finder : undefined, store, options)
}

let warnedOfVue2 = false

/** A plugin must leave the app running, so where `record` would throw, it warns. */
function isOnVue2(store: object): boolean {
  if (!isVue2Store(store)) return false
  if (!warnedOfVue2) console.warn(`[treeline] ${VUE_2}`)
  return (warnedOfVue2 = true)
}

/**
 * A Vuex plugin that records the store.
 * @example createStore({ plugins: [treeline({ name: 'shop' })] })
 */
export function treeline(options?: RecordOptions): (store: object) => void {
  return (store) => void (isOnVue2(store) || recordInPage(store, options))
}

/**
 * A Pinia plugin that records all its stores as one.
 * @example pinia.use(treelinePinia())
 */
export function treelinePinia(
  options?: RecordOptions,
): (context: { pinia: object; store: object }) => void {
  const configured = new WeakSet<object>()
  return (context) => {
    const { pinia } = context
    if (configured.has(pinia) || isOnVue2(pinia)) return
    configured.add(pinia)
    recordInPage(pinia, options)
    attachedTo(pinia)?.member.source.joinPlugins?.(context)
  }
}
