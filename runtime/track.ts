/** All of a page's state that is in no store, recorded as one more store. */
import { isObject } from './objects'
import { attachedTo, recordInPage, type StoreRecorder } from './record'
import type { RecordOptions } from './recorder/recorder'
import { SOURCE } from './sources'
import { plainSource } from './sources/refs'
import { PlainModules, type PlainModule, type PlainState } from './sources/refs/modules'
import { Tree } from './sources/refs/tree'
import { vue } from './vue-api'
import { RESERVED_KEY } from './vue/marks'

/** Global, as the page may hold a second copy of this code. */
const KEY = Symbol.for('vuex-treeline.plain.1')

interface Shared {
  options?: RecordOptions
  modules?: PlainModules
  /** What stands for the store, where one is asked for. */
  store?: object
}

const shared = (): Shared => ((globalThis as { [KEY]?: Shared })[KEY] ??= {})

/** Starts the recorder, unless it is running. */
function pageRecorder(): StoreRecorder {
  const page = shared()
  const { tree } = (page.modules ??= new PlainModules(new Tree()))
  page.store ??= { [SOURCE]: () => plainSource(tree) }
  return (
    attachedTo(page.store)?.handle ?? recordInPage(page.store, { name: 'refs', ...page.options })
  )
}

/** For the recorder that starts next. */
export function setTrackOptions(options: RecordOptions): void {
  shared().options = options
}

/** Unlike `track`, this does not start a recorder again that the app has stopped. */
export function plainModules(): PlainModules {
  if (!shared().modules) pageRecorder()
  return shared().modules!
}

export const addState = (state: PlainState): PlainModule => plainModules().add(state)

/**
 * Records a ref, a reactive object or an object of them as a module, until the current component or
 * effect scope ends. Returns the recorder of all such state, which in a browser is the page's.
 * @example const recorder = track('search', { query, results })
 */
export function track(name: string, state: object): StoreRecorder {
  const {
    getCurrentInstance,
    getCurrentScope,
    inject,
    isReactive,
    isRef,
    onScopeDispose,
    ssrContextKey,
  } = vue()
  const isLive = (value: unknown): boolean => isRef(value) || isReactive(value)
  if (typeof name !== 'string' || !name || RESERVED_KEY.test(name))
    throw new TypeError(
      `track() takes a name first, such as 'search', but got ${typeof name === 'string' ? `'${name}'` : typeof name}.`,
    )
  if (!isLive(state) && !(isObject(state) && Object.values(state).some(isLive)))
    throw new TypeError(
      `track('${name}') takes a ref, a reactive object, or an object that holds some. Vue does not see writes to anything else.`,
    )
  const recorder = pageRecorder()
  // A server's components never unmount, so each request's state would be kept for ever.
  if (getCurrentInstance() && inject(ssrContextKey, null)) return recorder
  const module = addState({ path: [name], state })
  if (getCurrentScope()) onScopeDispose(() => module.remove())
  return recorder
}
