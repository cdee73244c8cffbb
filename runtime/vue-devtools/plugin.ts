/** The store in Vue DevTools: an inspector and a timeline layer. Idle until that asks for them. */
import type { setupDevtoolsPlugin } from '@vue/devtools-api'
import type { App } from 'vue'
import type { Core } from '../store/core'
import { coreKey } from '../store/observer'
import type { Store } from '../store/store'
import { addInspector, INSPECTOR } from './inspector'
import { addLayer } from './layer'

export type Api = Parameters<Parameters<typeof setupDevtoolsPlugin>[1]>[0]

const REFRESH_MS = 100

export function addToVueDevtools(app: App, store: Store<unknown>): void {
  if (!('__VUE_DEVTOOLS_GLOBAL_HOOK__' in window)) return
  // Loaded only now, because loading it throws in a frame that may not use `localStorage`.
  import('@vue/devtools-api').then(
    (api) => setUp(api.setupDevtoolsPlugin, app, store),
    (error) => console.warn(`[treeline] The store is not shown in Vue DevTools. ${error}`),
  )
}

function setUp(register: typeof setupDevtoolsPlugin, app: App, store: Store<unknown>): void {
  const core = (store as unknown as { [coreKey]: Core })[coreKey]
  const descriptor = {
    id: `vuex-treeline-${core.serial}`,
    label: 'Treeline',
    packageName: 'vuex-treeline',
    app,
  }
  const served = new Set<unknown>()
  register(descriptor as Parameters<typeof setupDevtoolsPlugin>[0], (api) => {
    // Vue DevTools 8 sets up a late plugin twice. Another version beside it has another class.
    if (served.has(api.constructor)) return
    served.add(api.constructor)
    const id = `${INSPECTOR}-${core.serial}`
    let watched = false
    let timer: ReturnType<typeof setTimeout> | undefined
    addInspector(api, id, core, () => (watched = true))
    addLayer(api, id, store, () => {
      // A panel that is showing the inspector asks again at once, and so stays watched.
      if (!watched || timer !== undefined) return
      timer = setTimeout(() => {
        timer = undefined
        watched = false
        api.sendInspectorTree(id)
        api.sendInspectorState(id)
      }, REFRESH_MS)
    })
  })
}
