/** The page's side of the Vite plugin. tools/transform writes the calls to it. */
import { BASE } from '../../model/messages/dev-server'
import { isObject } from '../objects'
import { pageOptionsOf, watchPageEarly } from '../page'
import type { RecordOptions } from '../recorder/recorder'
import { guardApp } from '../screen/look-guard'
import { setTrackOptions } from '../track'
import { carrying, plainCall, type Call } from './calls'
import { HotUpdates, type Definition, type HotFile, type VuexLike } from './hot-updates'
import { followNuxt, type NuxtApp } from './nuxt'
import { addOverlay } from './overlay'
import { forwarding } from './pinia-updates'
import { Declarations, type Handle } from './refs'
import { relayToServer, type Socket } from './relay'
import { safely, Stores } from './stores'

export interface Client {
  /** Makes a Vuex or Treeline store. With `file`, it outlives that file's hot updates. */
  store(make: (options: unknown) => VuexLike, options: unknown, file?: HotFile): VuexLike
  made<Made>(made: Made): Made
  hot: HotUpdates['accept']
  forwarding: typeof forwarding
  declare(handle: Handle, name: string, value: unknown): Handle
  declared(handle: Handle): void
  field<Value>(self: object, site: string, name: string, value: Value): Value
  component(site: string): void
  call(handle?: unknown, name?: string, payload?: unknown, isAsync?: boolean): Pick<Call, 'end'>
  carrying(promise: unknown): unknown
  nuxt(app: NuxtApp): void
}

export interface PageOptions extends RecordOptions {
  /** Vite's `base`, with a slash at each end. The panel is served under it, and at the root. */
  base?: string
  overlay?: boolean
  /** Another tool's dock has an entry for the panel. */
  isDocked?: boolean
}

/** `server` is the address of any script from the dev server. */
export function start(
  options: PageOptions,
  socket: (() => Promise<Socket>) | undefined,
  server: string,
): Client {
  // A worker runs edited code too, and has no way to a panel.
  const inPage = typeof document !== 'undefined'
  const stores = new Stores(options)
  const hot = new HotUpdates(() => stores.all())
  const refs = new Declarations(() => stores.all())
  setTrackOptions(options)
  if (inPage && pageOptionsOf(options.page ?? false)?.values) safely(watchPageEarly)
  if (inPage && socket) {
    void socket().then(relayToServer)
    const panel = new URL((options.base ?? '/') + BASE.slice(1), server)
    if (window === window.top && options.overlay !== false)
      safely(() => addOverlay(panel, options.overlay ?? !(navigator.webdriver || options.isDocked)))
    // After the overlay's listeners, and before any of the app's.
    guardApp.listen()
  }
  return {
    store(make, given, file) {
      if (!inPage || !isObject(given)) return make(given)
      const makeRecorded = (): VuexLike => make(stores.recorded(given as Definition))
      return file ? hot.keep(file, given as Definition, makeRecorded) : makeRecorded()
    },
    made(made) {
      if (inPage) safely(() => stores.take(made))
      return made
    },
    hot: (...given) => hot.accept(...given),
    forwarding,
    declare: (handle, name, value) =>
      (inPage && isObject(value) && safely(() => refs.declare(handle, name, value))) || handle,
    declared(handle) {
      if (typeof handle === 'object') safely(() => refs.declared(handle))
    },
    field(self, site, name, value) {
      if (inPage && isObject(value)) safely(() => refs.field(self, site, name, value))
      return value
    },
    component(site) {
      if (inPage) safely(() => refs.component(site))
    },
    call: (handle, name, payload, isAsync) =>
      (isObject(handle) && safely(() => refs.action(handle, name!, payload, isAsync!))) ||
      plainCall(),
    carrying,
    nuxt: (app) => followNuxt(app, stores),
  }
}
