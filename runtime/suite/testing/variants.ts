import { describe, test } from 'vitest'
import type { RecordOptions } from 'vuex-treeline/devtools'
import type { Setting } from '../projects'
import { App, type Kind, type Recorded } from './app'

/** The build and the packages of this run. */
export const setting: Setting = JSON.parse(process.env.TREELINE_SUITE)

const FAMILIES: Record<string, Kind[]> = {
  vuex: ['treeline', 'vuex'],
  pinia: ['pinia-options', 'pinia-setup'],
}
export const VUEX_KINDS = FAMILIES.vuex
export const PINIA_KINDS = FAMILIES.pinia

export interface Where {
  /** Every kind, unless given. */
  kinds?: Kind[]
  /** Both ways, unless given. */
  recorded?: Exclude<Recorded, 'never'>
  /** For a case that needs development, or an API that not every version has. Elsewhere it is skipped. */
  when?: boolean
  record?: RecordOptions
}

export interface Variant {
  kind: Kind
  recorded: Recorded
  /** Starts a run of the app in a clean page. `newApp('never')` is one that is not recorded. */
  newApp(recorded?: Recorded): App
}

/** One test for each kind of store, recorded by its plugin and attached late. */
export function testStores(name: string, body: (variant: Variant) => unknown, where: Where = {}) {
  const kinds = setting.stores
    .flatMap((family) => FAMILIES[family])
    .filter((kind) => where.when !== false && (where.kinds?.includes(kind) ?? true))
  const ways = where.recorded ? [where.recorded] : (['plugin', 'late'] as const)
  if (!kinds.length) {
    // Every case runs on the usual versions, so that none can be dropped everywhere unseen.
    if (setting.runsAll) throw new Error(`The case “${name}” runs on no kind of store.`)
    return test.skip(name)
  }
  describe(name, () => {
    for (const kind of kinds) {
      for (const recorded of ways) {
        const newApp = (how: Recorded = recorded) => {
          localStorage.clear()
          return new App(kind, how, where.record)
        }
        test(`${kind}, ${recorded}`, () => body({ kind, recorded, newApp }))
      }
    }
  })
}
