/** What a store gets in development, in a browser. A production bundle drops all of it. */
import { recordInPage } from './record'
import type { DevelopmentTools } from './store/store'
import { addToVueDevtools } from './vue-devtools/plugin'

const inBrowser = (): boolean => typeof window !== 'undefined' && typeof document !== 'undefined'

export const developmentTools: DevelopmentTools = {
  onStore(store) {
    if (!inBrowser()) return
    try {
      recordInPage(store)
    } catch (error) {
      console.warn(`[treeline] This store is not recorded. ${(error as Error).message}`)
    }
  },
  onApp(app, store) {
    if (inBrowser()) addToVueDevtools(app, store)
  },
}
