/** What a store gets in development, in a browser. A production bundle drops all of it. */
import type { App } from 'vue'
import { record } from './record'
import type { Store } from './store/store'
import { addToVueDevtools } from './vue-devtools/plugin'

const inBrowser = (): boolean => typeof window !== 'undefined' && typeof document !== 'undefined'

export function equipStore(store: object): void {
  if (!inBrowser()) return
  try {
    record(store)
  } catch (error) {
    console.warn(`[treeline] This store is not recorded. ${(error as Error).message}`)
  }
}

export function equipApp(app: App, store: Store<unknown>): void {
  if (inBrowser()) addToVueDevtools(app, store)
}
